% Every key, after the seeds are erased. The attacker has recorded all that went before.
cnf(theft, axiom, knows(key(Person), later)).
cnf(recording, axiom, ~knows(X, now) | knows(X, later)).
