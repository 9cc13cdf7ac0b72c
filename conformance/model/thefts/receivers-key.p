% Bob's key, before the exchange starts.
cnf(theft, axiom, knows(key(bob), now)).
