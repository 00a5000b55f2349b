#!r6rs
;;; Guile-SSH's sessions: connecting, and checking that the server is the one that it was.
(library (ssh session)
  (export make-session session? session-set! session-get connect! disconnect! connected? authenticate-server
          write-known-host! get-error &guile-ssh-error guile-ssh-error?)
  (import (rnrs) (sickle internal ssh base) (sickle internal ssh sessions))

  (define-entries $connect $disconnect $judge-server $record-server $last-error)

  (define (connect! session)
    (define (option name) (session-get session name))
    (let ([state (state-of 'connect! session)])
      (unless (option 'host) (assertion-violation 'connect! "the session has no host" session))
      ($connect 'connect! state (option 'host) (option 'port) (option 'user) (inexact (option 'timeout))
                (option 'knownhosts))))

  (define (disconnect! session)
    ($disconnect 'disconnect! (state-of 'disconnect! session)))

  (define (authenticate-server session)
    (let ([state (state-of 'authenticate-server session)])
      ($judge-server 'authenticate-server state (session-get session 'knownhosts))))

  (define (write-known-host! session)
    (let ([state (state-of 'write-known-host! session)])
      ($record-server 'write-known-host! state (session-get session 'knownhosts))))

  (define (get-error session)
    ($last-error 'get-error (state-of 'get-error session))))
