% Suite 8: one pass, to public keys. The writer uses no key of her own, and draws the box key at random.
% Receivers is to(First, Second), which may be one key twice. Each slot is made alone, so two stand for any number.

cnf(slot, axiom,
  slot(Maker, Exchange, Public, BoxKey) = hpke(Maker, Public, info("slot", Exchange, Public), base_mode, BoxKey)).
cnf(slots_check, axiom, slots_check(BoxKey, Exchange, Receivers) = kdf(BoxKey, "slots", and(Exchange, Receivers))).

cnf(first_slot, axiom,
    Session != writing(Me, to(First, Second), N)
  | knows(slot(party, exchange(suite8, nonce(Session)), First, drawn_key(Session)), now)).
cnf(second_slot, axiom,
    Session != writing(Me, to(First, Second), N)
  | knows(slot(party, exchange(suite8, nonce(Session)), Second, drawn_key(Session)), now)).
cnf(suite8_check, axiom,
    Session != writing(Me, Receivers, N)
  | knows(slots_check(drawn_key(Session), exchange(suite8, nonce(Session)), Receivers), now)).
cnf(suite8_box, axiom,
    Session != writing(Me, Receivers, N)
  | knows(box(drawn_key(Session), exchange(suite8, nonce(Session)), Data, message(Session)), now)).

% The reader uses the same X-Wing pair as in an exchange. Claimed is the list of receivers that the pass shows.
cnf(open_suite8, axiom,
    Suite != suite8
  | Exchange != exchange(Suite, Id)
  | ~knows(slot(Maker, Exchange, public_of(Me), BoxKey), When)
  | ~knows(slots_check(BoxKey, Exchange, Claimed), When)  % [slots-check]
  | ~knows(box(BoxKey, Exchange, Data, Message), When)
  | opened_by_slot(Me, Suite, Claimed, Message, When)).

% The reader cannot tell who wrote it, and so may quote it to anyone. That must give away no message of another suite.
cnf(quotes_an_exchange, axiom,
    Message != message(sending(Person, AnySuite, Route, Peer, Replier, N))
  | ~opened_by_slot(Me, Suite, Claimed, Message, When)
  | knows(Message, When)).
cnf(quotes_an_own_message, axiom,
    Message != message(storing(Person, N))
  | ~opened_by_slot(Me, Suite, Claimed, Message, When)
  | knows(Message, When)).

% Open own and stage 4 hold a key that could open a slot. Only their check of the suite keeps them from it, so these
% two clauses give nothing until a control leaves that check out.
cnf(open_own_by_slot, axiom,
    ~opened_by_slot(Me, Suite, Claimed, Message, When)
  | Suite != own(Form)  % [no-suite-8-at-open-own]
  | opened_own(Me, Message, When)).
cnf(stage4_by_slot, axiom,
    ~opened_by_slot(Me, Suite, Claimed, Message, When)
  | Suite != suite1  % [no-suite-8-at-stage-4]
  | opened(Me, suite1, mail, fingerprint(public_of(Anyone)), Message, When)).
