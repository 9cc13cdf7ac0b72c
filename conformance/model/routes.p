% When the box of suite 7 travels. Nothing stops the attacker from carrying a latch from one route to the other.

% By mail, it is part of pass 1.
cnf(pass1, axiom,
    Session != sending(Me, suite7, mail, Peer, Replier, N)
  | knows(box(box_key_of(Me, Session), exchange_of(Session), Data, message(Session)), now)).

% Live, frames 1, 2 and 4 are the latches. The pledge only limits guessing, so here it is simply given away.
cnf(frame3, axiom,
    Session != sending(Me, suite7, live, Peer, Replier, N)
  | knows(kdf(one_time_key(Me, Session), "pledge", exchange_of(Session)), now)).

cnf(frame5, axiom, ~released(Me, live, Peer, Exchange, BoxKey) | knows(kdf(BoxKey, "ready", Exchange), now)).

cnf(frame6, axiom,
    Session != sending(Me, suite7, live, Peer, Replier, N)
  | ~knows(kdf(box_key_of(Me, Session), "ready", exchange_of(Session)), now)  % [ready]
  | knows(box(box_key_of(Me, Session), exchange_of(Session), "live", message(Session)), now)).

% A message is stored if its session is numbered kept(N), and is lost otherwise. The attacker needs no frame 7 for a
% box of her own, since she has its key.
cnf(frame7, axiom,
    ~released(Me, live, Peer, Exchange, BoxKey)
  | ~knows(box(BoxKey, Exchange, "live", message(sending(Sender, Suite, Route, To, Replier, kept(N)))), now)
  | knows(kdf(BoxKey, "done", Exchange), now)).

cnf(success, axiom,
    Session != sending(Me, suite7, live, Peer, Replier, N)
  | ~knows(kdf(box_key_of(Me, Session), "done", exchange_of(Session)), now)  % [done]
  | reports_success(Session)).
