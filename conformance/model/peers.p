% How each side of suite 7 accepts the other. Each chooses for itself, so one may go by code and the other not.
% reads_out(Person, Code) is the channel that the attacker cannot alter. A code is code(Route, Latch1, Latch2).

cnf(receiver_by_fingerprint, axiom,
  sender_accepts(fingerprint(Public), code(Route, Latch1, latch2(Front, Public, First, Second)))).
cnf(sender_by_fingerprint, axiom, receiver_accepts(fingerprint(Public), Session, Public)).

% Each side hashes the latch that it made itself, and reads the code out to anyone who asks.
cnf(sender_reads_out, axiom,
    Session != sending(Me, suite7, Route, Peer, Replier, N)
  | reads_out(Me, code(Route, latch1_of(Me, Session), Latch2))).
cnf(receiver_reads_out, axiom,
    Latch1 != front(exchange(suite7, Id), SenderPublic, OneTimePublic)
  | R != one_time_key(Me, receiving(Me, Route, Latch1, N))
  | reads_out(Me, code(Route, Latch1, latch2_of(Me, R, Latch1, SenderPublic, OneTimePublic)))).

cnf(receiver_by_code, axiom, ~reads_out(Person, Code) | sender_accepts(voice(Person), Code)).

% The receiver then accepts only the sender that his latch 1 names.
cnf(sender_by_code, axiom,
    Latch1 != front(exchange(suite7, Id), SenderPublic, OneTimePublic)
  | Session != receiving(Me, Route, Latch1, N)
  | R != one_time_key(Me, Session)
  | ~reads_out(Person, code(Route, Latch1, latch2_of(Me, R, Latch1, SenderPublic, OneTimePublic)))
  | receiver_accepts(voice(Person), Session, SenderPublic)).
