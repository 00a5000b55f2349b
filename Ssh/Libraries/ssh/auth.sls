#!r6rs
;;; Guile-SSH's user authentication. Each attempt checks the server's key first, whether the program has or not.
(library (ssh auth)
  (export userauth-agent! userauth-password! userauth-public-key/auto!)
  (import (rnrs) (sickle internal ssh base) (sickle internal ssh sessions))

  (define-entries $offer-agent $offer-password $offer-keys)

  (define (attempt who offer session . details)
    (let ([state (state-of who session)])
      (apply offer who state (session-get session 'knownhosts) details)))

  (define (userauth-agent! session)
    (attempt 'userauth-agent! $offer-agent session))

  ;; The value is not an irritant, which would put a secret in the error's report.
  (define (userauth-password! session password)
    (unless (string? password) (assertion-violation 'userauth-password! "the password is not a string"))
    (attempt 'userauth-password! $offer-password session password))

  (define (userauth-public-key/auto! session)
    (attempt 'userauth-public-key/auto! $offer-keys session (and (session? session) (session-get session 'identity)))))
