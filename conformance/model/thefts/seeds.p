% Every seed, as soon as it is drawn.
cnf(theft, axiom, knows(seed(Session), now)).
