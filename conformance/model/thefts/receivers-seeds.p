% Bob's seeds as a receiver, while they are pending.
cnf(theft, axiom, knows(seed(receiving(bob, Route, Latch1, N)), now)).
