% Suite 1. No stage keeps any state, so each runs any number of times, on whatever comes.

cnf(suite1_stage1, axiom,
    Session != sending(Me, suite1, mail, fingerprint(Named), Replier, N)
  | Exchange != exchange(suite1, nonce(Session))
  | knows(box(box_key(key(Me), Exchange), Exchange, Data, message(Session)), now)).

% The tag of every exchange, and of every own message, is public.
cnf(tags, axiom, knows(tag(key(Me), Exchange), now)).

cnf(suite1_stage2, axiom,
    Front != front(exchange(suite1, Id), SenderPublic, Tag)
  | knows(challenge(party, SenderPublic, Front, public_of(Me), proof(key(Me), Front)), now)).

% The caller names the id of one exchange, and the one receiver whom that exchange is for.
cnf(suite1_stage3, axiom,
    Exchange != exchange(Suite, Id)
  | Suite != suite1                                                         % [suite-at-stage-3]
  | Id != nonce(sending(Me, suite1, mail, fingerprint(Named), Replier, N))  % [exchange-id]
  | ReceiverPublic != Named                                                 % [peer-at-stage-3]
  | Front != front(Exchange, public_of(Me), tag(key(Me), Exchange))
  | ~knows(challenge(Maker, public_of(Me), Front, ReceiverPublic, Proof), now)
  | knows(release(party, Front, ReceiverPublic, psk(Proof), box_key(key(Me), Exchange)), now)).

% Passes do not expire, so this stage also runs later.
cnf(suite1_stage4, axiom,
    Exchange != exchange(suite1, Id)
  | Front != front(Exchange, SenderPublic, Tag)
  | SenderPublic != Named              % [peer-at-stage-4]
  | Psk != psk(proof(key(Me), Front))  % [psk]
  | ~knows(release(Maker, Front, public_of(Me), Psk, BoxKey), When)
  | ~knows(box(BoxKey, Exchange, Data, Message), When)
  | opened(Me, suite1, mail, fingerprint(Named), Message, When)).
