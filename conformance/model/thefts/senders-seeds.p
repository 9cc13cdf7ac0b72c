% Alice's seeds as a sender, while they are pending.
cnf(theft, axiom, knows(seed(sending(alice, Suite, Route, Peer, Replier, N)), now)).
