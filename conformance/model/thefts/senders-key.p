% Alice's key, before the exchange starts.
cnf(theft, axiom, knows(key(alice), now)).
