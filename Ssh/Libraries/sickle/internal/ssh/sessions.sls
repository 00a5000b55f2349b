#!r6rs
;;; A session is its options, and the state that Sickle.Ssh.dll keeps.
(library (sickle internal ssh sessions)
  (export make-session session? session-get session-set! connected? state-of)
  (import (rnrs) (sickle internal arguments) (sickle internal ssh base))

  (define-entries $new-session $local-user $connected? $set-timeout!)

  (define-record-type (session new-session session?)
    (nongenerative sickle:ssh-session)
    (opaque #t)
    (fields state options))

  (define (state-of who session)
    (session-state (check-argument who session? session "an SSH session")))

  (define (name? object)
    (and (text? object) (exists (lambda (char) (not (char-whitespace? char))) (string->list object))))

  (define (port-number? object) (and (fixnum? object) (<= 1 object 65535)))
  (define (seconds? object) (and (real? object) (<= 1/1000 object 2000000)))
  (define (verbosity? object) (memq object '(nolog rare protocol packet functions)))

  ;; Each is (NAME ACCEPTABLE? DESCRIPTION).
  (define options
    `((host ,name? "a host name") (port ,port-number? "a port from 1 to 65535") (user ,name? "a user name")
      (identity ,name? "a file name") (knownhosts ,name? "a file name")
      (timeout ,seconds? "a positive number of seconds") (log-verbosity ,verbosity? "a verbosity")))

  (define option-names (map car options))

  (define (default name)
    (case name
      [(port) 22]
      [(user) ($local-user 'session-get)]
      [(knownhosts) "~/.ssh/known_hosts"]
      [(timeout) 30]
      [(log-verbosity) 'nolog]
      [else #f]))

  (define (set-option! who session name value)
    (let ([state (state-of who session)] [option (assq name options)])
      (check-argument who (cadr option) value (caddr option))
      (when (and (memq name '(host port user)) ($connected? who state))
        (assertion-violation who "the option cannot change while the session is connected" name))
      (when (eq? name 'timeout) ($set-timeout! who state (inexact value)))
      (hashtable-set! (session-options session) name value)))

  (define (make-session . arguments)
    (let ([session (new-session ($new-session 'make-session) (make-eq-hashtable))])
      (for-each (lambda (option) (set-option! 'make-session session (car option) (cdr option)))
                (parse-options 'make-session arguments option-names))
      session))

  (define (session-set! session key value)
    (set-option! 'session-set! session (option-name 'session-set! key option-names) value))

  (define (session-get session key)
    (state-of 'session-get session)
    (let ([name (option-name 'session-get key option-names)])
      (or (hashtable-ref (session-options session) name #f) (default name))))

  (define (connected? session)
    ($connected? 'connected? (state-of 'connected? session)))

  (install-error-kind!))
