% A key's own messages. Suites 5 and 6 differ only in public fields, and own(Form) stands for both.

cnf(lock_own, axiom,
    Session != storing(Me, N)
  | Exchange != exchange(own(Form), nonce(Session))
  | knows(box(box_key(key(Me), Exchange), Exchange, Data, message(Session)), now)).

% Every latch is taken to pass its comparison, since a true one can be copied.
cnf(open_own, axiom,
    Exchange != exchange(Suite, Id)
  | Suite != own(Form)  % [suite-at-open-own]
  | ~knows(box(box_key(key(Me), Exchange), Exchange, Data, Message), When)
  | opened_own(Me, Message, When)).
