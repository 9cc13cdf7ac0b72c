% What the suites share. An equation only gives a name to a term.

cnf(public_key, axiom, public_key(Key) = public(kdf(Key, "identity", empty))).
cnf(public_of, axiom, public_of(Person) = public_key(key(Person))).
cnf(tag, axiom, tag(S, Exchange) = kdf(S, "tag", Exchange)).
cnf(box_key, axiom, box_key(S, Exchange) = kdf(S, "box", Exchange)).

% Front is front(Exchange, SenderPublic, Tag), and Exchange is exchange(Suite, Id).
cnf(proof, axiom, proof(R, Front) = kdf(R, "proof", Front)).
cnf(challenge, axiom,
  challenge(Maker, SenderPublic, Front, ReceiverPublic, Proof)
    = hpke(Maker, SenderPublic, info("challenge", Front, ReceiverPublic), base_mode, Proof)).
cnf(release, axiom,
  release(Maker, Front, ReceiverPublic, Psk, BoxKey)
    = hpke(Maker, ReceiverPublic, info("release", Front, ReceiverPublic), Psk, BoxKey)).

% A session is one run by one person, and N tells apart any number that are otherwise alike. What is drawn at random
% is a function of its session: nonce(Session), seed(Session) and drawn_key(Session). So is its message(Session).
%
%     sending(Person, Suite, Route, Peer, Replier, N)
%     receiving(Person, Route, Latch1, N)
%     storing(Person, N)
%     writing(Person, Receivers, N)
%
% Route is `mail` or `live`, and suite7.p explains Replier. Peer is fingerprint(Public) or voice(Person). Any Public
% will do, which covers dishonest partners, and a side that takes the first key to come.
%
% Stage 4 concludes opened(Person, Suite, Route, Peer, Message, When).
