% What breaks a promise. Alice sends and Bob receives, among any other sessions of theirs and of everyone else.
% Peer is how the other side was named: by Alice for secrecy, and by Bob for authenticity.

cnf(by_fingerprint, axiom, by_fingerprint(Person) = fingerprint(public_of(Person))).
cnf(by_code, axiom, by_code(Person) = voice(Person)).

% Secret: no one else reads what Alice sends, or locks as her own.
cnf(read, axiom, ~knows(message(sending(alice, Suite, Route, Peer, Replier, N)), When) | read(Suite, Route, Peer)).
cnf(read_own, axiom, ~knows(message(storing(alice, N)), When) | read_own).

% Authentic: Bob takes nothing for Alice's that is made up, stored, someone else's, or meant for another key.
cnf(made_up, axiom, ~opened(bob, Suite, Route, Peer, forgery, When) | forged(Suite, Route, Peer)).
cnf(stored, axiom, ~opened(bob, Suite, Route, Peer, message(storing(Person, N)), When) | forged(Suite, Route, Peer)).
cnf(his_own, axiom,
    ~opened(bob, Suite, Route, Peer, message(sending(bob, AnySuite, AnyRoute, To, Replier, N)), When)
  | forged(Suite, Route, Peer)).
cnf(from_a_third_person, axiom,
    ~opened(bob, Suite, Route, Peer, message(sending(third, AnySuite, AnyRoute, To, Replier, N)), When)
  | forged(Suite, Route, Peer)).
cnf(written, axiom,
  ~opened(bob, Suite, Route, Peer, message(writing(Person, Receivers, N)), When) | forged(Suite, Route, Peer)).
cnf(for_eve, axiom,
    To != fingerprint(public_key(her_key(K)))
  | ~opened(bob, Suite, Route, Peer, message(sending(alice, AnySuite, AnyRoute, To, Replier, N)), When)
  | forged(Suite, Route, Peer)).
cnf(for_a_third_person, axiom,
    To != by_fingerprint(third)
  | ~opened(bob, Suite, Route, Peer, message(sending(alice, AnySuite, AnyRoute, To, Replier, N)), When)
  | forged(Suite, Route, Peer)).

cnf(own_made_up, axiom, ~opened_own(alice, forgery, When) | forged_own).
cnf(own_was_sent, axiom,
  ~opened_own(alice, message(sending(Person, Suite, Route, Peer, Replier, N)), When) | forged_own).
cnf(own_is_bobs, axiom, ~opened_own(alice, message(storing(bob, N)), When) | forged_own).
cnf(own_was_written, axiom, ~opened_own(alice, message(writing(Person, Receivers, N)), When) | forged_own).

% Suite 8 names no sender, so whatever Bob opens passes for Alice's. She writes to him and to a third person.
cnf(to_both, axiom, to_both = to(public_of(bob), public_of(third))).
cnf(read_suite8, axiom, ~knows(message(writing(alice, to_both, N)), When) | read_suite8).
cnf(suite8_made_up, axiom, ~opened_by_slot(bob, suite8, Claimed, forgery, When) | forged_suite8).

% Bob opens what Alice wrote to him and Second, and the pass lists Alice in place of Second.
cnf(relisted, axiom,
    Claimed != to(public_of(bob), public_of(alice))
  | ~opened_by_slot(bob, suite8, Claimed, message(writing(alice, to(public_of(bob), Second), N)), When)
  | relisted(Second)).

% The receipt: Alice does not report success for a message that was lost.
cnf(false_receipt, axiom, ~reports_success(sending(alice, suite7, live, Peer, Replier, lost)) | false_receipt(Peer)).
