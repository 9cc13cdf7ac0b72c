% Suite 7, on either route. OneTimePublic takes the place of Tag in the front, and latch 1 is its front.
% Every stage runs `now`, since none can run once its seed is erased.

cnf(one_time_key, axiom, one_time_key(Me, Session) = one_time(key(Me), seed(Session))).
cnf(one_time_proof, axiom, one_time_proof(R, Front) = kdf(R, "one-time proof", Front)).
cnf(one_time_challenge, axiom,
  one_time_challenge(Maker, OneTimePublic, Front, ReceiverPublic, Challenge, OneTimeProof)
    = hpke(Maker, OneTimePublic, info("one-time challenge", Front, and(ReceiverPublic, Challenge)), base_mode,
           OneTimeProof)).

% Stage 1. The box leaves as routes.p says.
cnf(exchange_of, axiom, exchange_of(Session) = exchange(suite7, nonce(Session))).
cnf(box_key_of, axiom, box_key_of(Me, Session) = box_key(one_time_key(Me, Session), exchange_of(Session))).
cnf(latch1_of, axiom,
  latch1_of(Me, Session) = front(exchange_of(Session), public_of(Me), public_key(one_time_key(Me, Session)))).

% Stage 2. The seed serves once because it is a function of the latch that it answers.
cnf(challenge_of, axiom,
  challenge_of(Me, R, Front, SenderPublic) = challenge(party, SenderPublic, Front, public_of(Me), proof(R, Front))).
cnf(latch2_of, axiom,
  latch2_of(Me, R, Front, SenderPublic, OneTimePublic)
    = latch2(Front, public_of(Me), challenge_of(Me, R, Front, SenderPublic),
             one_time_challenge(party, OneTimePublic, Front, public_of(Me), challenge_of(Me, R, Front, SenderPublic),
                                one_time_proof(R, Front)))).
cnf(suite7_stage2, axiom,
    Front != front(exchange(suite7, Id), SenderPublic, OneTimePublic)
  | R != one_time_key(Me, receiving(Me, Route, Latch1, N))
  | Latch1 != Front  % [receivers-seed-once]
  | knows(latch2_of(Me, R, Front, SenderPublic, OneTimePublic), now)).
cnf(first_of_latch2, axiom, ~knows(latch2(Front, Public, First, Second), now) | knows(First, now)).
cnf(second_of_latch2, axiom, ~knows(latch2(Front, Public, First, Second), now) | knows(Second, now)).

% Stage 3. A clause cannot run just once. But a session that takes one latch 2 takes a one-time challenge of one
% Maker, so each session is named after that Maker, its Replier, and may take any number from there. That allows all
% that the real rule allows.
cnf(suite7_stage3, axiom,
    Session != sending(Me, suite7, Route, Peer, Replier, N)
  | Front != latch1_of(Me, Session)
  | OneTimePublic != public_key(one_time_key(Me, Session))
  | ~sender_accepts(Peer, code(Route, Front, latch2(Front, ReceiverPublic, First, Second)))  % [peer-at-stage-3]
  | First != challenge(AnyMaker, public_of(Me), Front, ReceiverPublic, Proof)
  | Second != one_time_challenge(Maker, OneTimePublic, Front, ReceiverPublic, First, OneTimeProof)  % [second-challenge]
  | Maker != Replier  % [senders-seed-once]
  | ~knows(First, now) | ~knows(Second, now)
  | knows(release(party, Front, ReceiverPublic, psk_of_two(Proof, OneTimeProof), box_key_of(Me, Session)), now)).

% Stage 4, up to the box key. The front of latch 3 need not be the one that was answered.
cnf(suite7_stage4, axiom,
    Exchange != exchange(suite7, Id)
  | Front != front(Exchange, SenderPublic, OneTimePublic)
  | Session != receiving(Me, Route, Latch1, N)
  | R != one_time_key(Me, Session)
  | ~receiver_accepts(Peer, Session, SenderPublic)    % [peer-at-stage-4]
  | OneTimeProof != one_time_proof(R, Front)          % [second-challenge]
  | Psk != psk_of_two(proof(R, Front), OneTimeProof)  % [psk]
  | ~knows(release(Maker, Front, public_of(Me), Psk, BoxKey), now)
  | released(Me, Route, Peer, Exchange, BoxKey)).
cnf(suite7_stage4_box, axiom,
    ~released(Me, Route, Peer, Exchange, BoxKey) | ~knows(box(BoxKey, Exchange, Data, Message), now)
  | opened(Me, suite7, Route, Peer, Message, now)).
