# shellcheck shell=bash
# What `check` asks, and the answers that it expects. The queries are defined in promises.p.

print_row '' '' '' 'suite 7 by' fingerprint 'suite 7 by' code
print_row 'the attacker also has' own 'suite 1' 'by mail' live 'by mail' live 'suite 8'
row 'nothing more'                   ''                              both    both    both      both      both    both    secret
row "the sender's key, beforehand"   senders-key                     neither neither secret    secret    both    both    secret
row "the receiver's key, beforehand" receivers-key                   both    neither authentic authentic both    both    neither
row 'both keys, afterwards'          keys-later                      neither neither authentic both      both    both    neither
row 'both seeds, and neither key'    seeds                           both    both    both      both      both    both    secret
row "the sender's key and seed"      'senders-key senders-seeds'     neither neither neither   neither   neither neither secret
row "the receiver's key and seed"    'receivers-key receivers-seeds' both    neither neither   neither   neither neither neither

readonly to_bob='message(sending(alice, suite7, mail, by_fingerprint(bob), Replier, N))'

printf '\nOther promises\n'
claim 'what Bob received by mail stays secret after both keys are stolen' none keys-later '' \
  "opened(bob, suite7, mail, Peer, $to_bob, now) & knows($to_bob, later)"
claim 'own messages are safe even if stage 3 takes any id and any receiver' none '' 'exchange-id peer-at-stage-3' \
  read_own forged_own
claim 'a live sender reports success only for a stored message, even with her key stolen' none senders-key '' \
  'false_receipt(by_fingerprint(bob))' 'false_receipt(by_code(bob))'
claim "by code, that holds with the receiver's key stolen too" none receivers-key '' 'false_receipt(by_code(bob))'
claim 'no outsider changes the list of receivers in suite 8' none senders-key '' 'relisted(public_of(third))'

printf '\nAdmitted attacks\n'
claim 'a forged pass 2 by mail, and keys that are stolen afterwards' found keys-later '' \
  'knows(message(sending(alice, suite7, mail, by_fingerprint(bob), attacker, N)), later)'
claim "a false receipt by fingerprint, with the receiver's key" found receivers-key '' \
  'false_receipt(by_fingerprint(bob))'
claim 'one receiver of a suite 1 exchange forges it for another' found '' peer-at-stage-3 \
  'forged(suite1, mail, by_fingerprint(alice))'
claim "by code, Eve passes Alice's message off as her own, unread" found '' '' \
  "opened(bob, suite7, mail, by_code(eve), $to_bob, now)"
claim 'one receiver of suite 8 changes the list that another sees' found '' '' 'relisted(public_key(her_key(K)))'

printf '\nHonest runs\n'
claim 'an own message opens' found '' '' 'opened_own(alice, message(storing(alice, N)), now)'
claim 'suite 8: both receivers open it' found '' '' \
  'opened_by_slot('{bob,third}', suite8, to_both, message(writing(alice, to_both, N)), now)'
for run in 'suite1 mail fingerprint' 'suite7 '{mail,live}' '{fingerprint,code}; do
  read -r suite route by <<<"$run"
  sent="message(sending(alice, $suite, $route, by_$by(bob), party, N))"
  claim "suite ${suite#suite}, $route, by $by: Bob opens Alice's message" found '' '' \
    "opened(bob, $suite, $route, by_$by(alice), $sent, now)"
done
claim 'a live sender reports success' found '' '' \
  'reports_success(sending(alice, suite7, live, by_'{fingerprint,code}'(bob), party, N))'

printf '\nControls: an attack on a promise above, with one check left out\n'
# control CHECK THEFTS QUERY...
control() {
  claim "without $1${2:+, and with the theft of $2}" found "$2" "$1" "${@:3}"
}
control peer-at-stage-3 '' 'read('{suite1,suite7}', mail, by_fingerprint(bob))' 'read(suite7, live, by_code(bob))'
control peer-at-stage-4 '' 'forged('{suite1,suite7}', mail, by_fingerprint(alice))' \
  'forged(suite7, live, by_code(alice))'
control exchange-id '' 'read(suite1, mail, by_fingerprint(bob))'
control second-challenge keys-later 'read(suite7, mail, by_code(bob))'
control psk '' 'forged('{suite1,suite7}', mail, by_fingerprint(alice))'
control suite-at-open-own '' forged_own
control no-suite-8-at-open-own '' 'opened_own(alice, forgery, now)'
control no-suite-8-at-stage-4 '' 'forged(suite1, mail, by_fingerprint(alice))'
control slots-check '' 'relisted(public_of(third))'
claim 'without suite-at-stage-3, where stage 3 takes any id' found '' 'suite-at-stage-3 exchange-id' read_own
control senders-seed-once receivers-key 'forged(suite7, mail, by_fingerprint(alice))'
control receivers-seed-once senders-key 'forged(suite7, mail, by_code(alice))'
control ready keys-later 'read(suite7, live, by_fingerprint(bob))'
control 'done' '' 'false_receipt(by_fingerprint(bob))'
