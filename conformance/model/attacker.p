% The attacker, Eve, is the network: a stage reads what she knows, and she learns what it writes.
% knows(X, When) holds `now`, while the exchanges run, or `later`, once their seeds are erased.
%
% Ids, public keys, labels, infos and associated data are no secret. Wherever she supplies one it is left free, so she
% may put anything there.

% There are any number of honest people, each with one key(Person) for every role and suite. Eve has keys of her own.
cnf(her_keys, axiom, knows(her_key(N), When)).
cnf(her_seeds, axiom, knows(her_seed(N), When)).
cnf(her_message, axiom, knows(forgery, When)).
cnf(her_codes, axiom, reads_out(eve, Code)).
cnf(no_psk, axiom, knows(base_mode, When)).

% Whoever takes a message to be hers may quote it back to her.
cnf(her_mail, axiom,
  ~opened(Person, Suite, Route, fingerprint(public_key(her_key(N))), Message, When) | knows(Message, When)).

% She can run every function, and invert none.
cnf(kdf, axiom, ~knows(Key, When) | knows(kdf(Key, Label, Context), When)).
cnf(one_time, axiom, ~knows(Key, When) | ~knows(Seed, When) | knows(one_time(Key, Seed), When)).
cnf(psk, axiom, ~knows(Proof, When) | knows(psk(Proof), When)).
cnf(psk_of_two, axiom,
  ~knows(Proof, When) | ~knows(OneTimeProof, When) | knows(psk_of_two(Proof, OneTimeProof), When)).

% hpke(Maker, Public, Info, Psk, Plaintext). Maker is `attacker` or `party`, and no reader can tell which.
cnf(seal, axiom,
  ~knows(Psk, When) | ~knows(Plaintext, When) | knows(hpke(attacker, Public, Info, Psk, Plaintext), When)).
cnf(unseal, axiom,
    ~knows(hpke(Maker, public(Private), Info, Psk, Plaintext), When) | ~knows(Private, When) | ~knows(Psk, When)
  | knows(Plaintext, When)).

% box(BoxKey, Exchange, AssociatedData, Message)
cnf(close_a_box, axiom,
  ~knows(BoxKey, When) | ~knows(Message, When) | knows(box(BoxKey, Exchange, Data, Message), When)).
cnf(open_a_box, axiom,
  ~knows(box(BoxKey, Exchange, Data, Message), When) | ~knows(BoxKey, When) | knows(Message, When)).
