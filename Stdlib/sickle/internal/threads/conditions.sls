#!r6rs
;;; What the procedures of SRFI 18 raise.
(library (sickle internal threads conditions)
  (export join-timeout-exception? abandoned-mutex-exception? terminated-thread-exception? uncaught-exception?
          uncaught-exception-reason raise-join-timeout raise-abandoned-mutex raise-terminated raise-uncaught)
  (import (rnrs))

  (define-condition-type &join-timeout &error make-join-timeout join-timeout-exception?)
  (define-condition-type &abandoned-mutex &error make-abandoned-mutex abandoned-mutex-exception?)
  (define-condition-type &terminated-thread &error make-terminated-thread terminated-thread-exception?)
  (define-condition-type &uncaught &error make-uncaught uncaught-exception? (reason uncaught-exception-reason))

  ;; In the SRFI, what a handler returns is the result of the procedure that raised.
  (define (signal kind who message irritant)
    (raise-continuable (condition kind (make-who-condition who) (make-message-condition message)
                                  (make-irritants-condition (list irritant)))))

  (define (raise-join-timeout thread)
    (signal (make-join-timeout) 'thread-join! "the thread did not end in time" thread))

  (define (raise-abandoned-mutex mutex)
    (signal (make-abandoned-mutex) 'mutex-lock! "the mutex's owner ended without unlocking it" mutex))

  (define (raise-terminated thread)
    (signal (make-terminated-thread) 'thread-join! "the thread was terminated" thread))

  (define (raise-uncaught reason)
    (signal (make-uncaught reason) 'thread-join! "the thread raised an exception"
            (if (message-condition? reason) (condition-message reason) reason))))
