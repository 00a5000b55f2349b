#!r6rs
;;; The error code of each thread's latest operation. C's own code is never cleared, so it cannot serve as it is.
(library (sickle internal esmtp errors)
  (export smtp-errno smtp-strerror succeed fail outcome forget-c-error! c-error)
  (import (rnrs) (only (sickle internal chez control parameters) make-thread-parameter)
          (only (sickle internal esmtp constants) SMTP_ERR_INVAL) (sickle internal esmtp native)
          (sickle internal esmtp arguments))

  (define-c
    [smtp_errno () int]
    [smtp_strerror (int u8* size_t) string]
    [smtp_recipient_check_complete (void*) int])

  (define latest (make-thread-parameter 0))

  (define (smtp-errno) (latest))

  (define (succeed) (latest 0) #t)

  (define (fail code) (latest code) #f)

  ;; Whether a C function, which returns zero on failure, has succeeded.
  (define (outcome result) (if (zero? result) (fail (smtp_errno)) (succeed)))

  ;; Makes C's code SMTP_ERR_INVAL, which a running session never sets, so that a new one can be told from an old one.
  (define (forget-c-error!) (smtp_recipient_check_complete 0))

  (define (c-error)
    (let ([code (smtp_errno)])
      (and (not (= code SMTP_ERR_INVAL)) code)))

  (define (smtp-strerror code)
    (smtp_strerror (require-int 'smtp-strerror code) (make-bytevector 256 0) 256)))
