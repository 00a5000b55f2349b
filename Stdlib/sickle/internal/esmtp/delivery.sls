#!r6rs
;;; Runs a session, and says whether it succeeded and, if not, why.
(library (sickle internal esmtp delivery)
  (export smtp-start-session smtp-failure-reason)
  (import (rnrs) (only (sickle internal core) $callback-errno! $variadics-on-stack?)
          (only (sickle internal chez foreign forms) foreign-callable)
          (only (sickle internal pointers) call-with-loan)
          (sickle internal esmtp native) (sickle internal esmtp errors) (sickle internal esmtp constants)
          (sickle internal esmtp objects) (sickle internal esmtp handles) (sickle internal esmtp entries)
          (sickle internal esmtp dialogue) (sickle internal esmtp sources) (sickle internal esmtp handshake)
          (only (sickle internal esmtp statuses) smtp-etrn-node-status smtp-message-transfer-status smtp-status-code)
          (only (sickle internal esmtp auth) session-auth prepare-auth! attach-auth!)
          (only (sickle internal esmtp tls) prepare-tls! finish-tls!))

  (define-c
    [smtp_start_session (void*) boolean]
    [smtp_set_eventcb (void* void* void*) int]
    [smtp_set_monitorcb (void* void* void* boolean) int])

  ;; C passes variable arguments. The first is the fourth argument, or on Apple's processors the first on the stack.
  (define (event-callable session dialogue)
    (foreign-callable
      (lambda (c-session event unused in-register r4 r5 r6 r7 on-stack)
        (note-event! dialogue event)
        (when (= event SMTP_EV_STARTTLS_OK) (after-handshake! session (if ($variadics-on-stack?) on-stack in-register)))
        (let ([procedure (property session 'on-event)])
          (when procedure (discarding-errors #f (procedure (make-session-handle session) event))))
        ($callback-errno! #f))
      (void* int void* iptr iptr iptr iptr iptr iptr)
      void))

  (define (monitor-callable session dialogue)
    (foreign-callable
      (lambda (address length direction unused)
        (cond [(= direction SMTP_CB_READING) (note-read! dialogue address length)]
              [(= direction SMTP_CB_WRITING) (note-write! dialogue address length)])
        (let ([procedure (property session 'monitor)])
          (when procedure
            (discarding-errors #f (call-with-loan address length (lambda (text) (procedure text length direction)))))))
      (void* int int void*)
      void))

  (define (all-done? session)
    (and (for-all all-complete? (messages-of session))
         (for-all (lambda (node) (smtp-etrn-node-status (object-handle node))) (nodes-of session))))

  ;; A server may take mail from a client that has failed to log in.
  (define (all-accepted? session)
    (define (accepted? status) (and status (<= 200 (smtp-status-code status) 299)))
    (and (for-all (lambda (message) (accepted? (smtp-message-transfer-status (object-handle message))))
                  (messages-of session))
         (for-all (lambda (node) (accepted? (smtp-etrn-node-status (object-handle node)))) (nodes-of session))))

  ;; A failure is a pair of an error code and its reason.
  (define (failure code . reason) (cons code (if (null? reason) (smtp-strerror code) (apply string-append reason))))

  ;; RAN? is C's result. A connection that drops once everything has been settled has cost nothing.
  (define (judge session dialogue ran?)
    (let ([code (c-error)] [progressed? (dialogue-progressed? dialogue)])
      (cond [(not (dialogue-connected? dialogue)) (failure (or code SMTP_ERR_INVAL))]
            [(and (dialogue-refused-login dialogue) (not (and progressed? (all-accepted? session))))
             (failure SMTP_ERR_CLIENT_ERROR "authentication failed: " (dialogue-refused-login dialogue))]
            [(and ran? progressed? (or (not code) (all-done? session))) #f]
            [(dialogue-tls-trouble dialogue) => (lambda (trouble) (failure (or code SMTP_ERR_CLIENT_ERROR) trouble))]
            [(and (not progressed?) (dialogue-refusal dialogue))
             => (lambda (reply) (failure (or code SMTP_ERR_INVALID_RESPONSE_STATUS) "the server refused: " reply))]
            [(eqv? code SMTP_ERR_CLIENT_ERROR) (failure code "the TLS handshake failed")]
            [else (failure (or code SMTP_ERR_INVALID_RESPONSE_STATUS))])))

  ;; Gives a failure, or #f.
  (define (run who session auth entry-for)
    (let ([address (object-address session)] [dialogue (make-dialogue session auth)] [unreadable? #f])
      (for-each (lambda (message) (prepare-source! who message entry-for (lambda () (set! unreadable? #t))))
                (messages-of session))
      (smtp_set_eventcb address (entry-for (event-callable session dialogue)) 0)
      (smtp_set_monitorcb address (entry-for (monitor-callable session dialogue)) 0
                          (property session 'monitor-headers?))
      (when auth
        (property-set! auth 'started? #f)
        (prepare-auth! auth entry-for))
      (attach-auth! session auth)
      (cond [(prepare-tls! session entry-for) => (lambda (reason) (failure SMTP_ERR_CLIENT_ERROR reason))]
            [else
             (forget-c-error!)
             (let ([ran? (smtp_start_session address)])
               (if unreadable?
                   (failure SMTP_ERR_CLIENT_ERROR "the message callback failed")
                   (judge session dialogue ran?)))])))

  (define (attempt who session)
    (let ([auth (session-auth who session)])
      (define (set-running! running?)
        (object-running?-set! session running?)
        (when auth (object-running?-set! auth running?)))
      (cond [(not (property session 'has-server?)) (failure SMTP_ERR_INVAL "no server has been set")]
            [(not (for-all (lambda (message) (property message 'source)) (messages-of session)))
             (failure SMTP_ERR_INVAL "a message has no text")]
            [else
             (dynamic-wind
               (lambda () (set-running! #t))
               (lambda () (call-with-entries (lambda (entry-for) (run who session auth entry-for))))
               (lambda () (set-running! #f) (finish-tls! session)))])))

  (define (smtp-start-session handle)
    (let* ([who 'smtp-start-session] [session (idle who (live-session who handle))] [failed (attempt who session)])
      (property-set! session 'failure-reason (and failed (cdr failed)))
      (if failed (fail (car failed)) (succeed))))

  (define (smtp-failure-reason session) (property (live-session 'smtp-failure-reason session) 'failure-reason)))
