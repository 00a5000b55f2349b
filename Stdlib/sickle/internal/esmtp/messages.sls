#!r6rs
;;; Messages and recipients: their envelopes, their text, and the extensions that apply to them.
(library (sickle internal esmtp messages)
  (export smtp-add-message smtp-set-reverse-path smtp-set-messagecb smtp-set-message-fp smtp-set-message-str
          smtp-add-recipient smtp-deliverby-set-mode smtp-dsn-set-ret smtp-dsn-set-envid smtp-dsn-set-notify
          smtp-dsn-set-orcpt smtp-size-set-estimate smtp-8bitmime-set-body message-address recipient-address)
  (import (rnrs) (only (sickle internal core) foreign-sizeof)
          (only (sickle internal pointers) require-callback usable-address)
          (sickle internal esmtp native) (sickle internal esmtp errors) (sickle internal esmtp arguments)
          (sickle internal esmtp objects) (sickle internal esmtp handles) (sickle internal esmtp constants))

  (define-c
    [smtp_add_message (void*) void*]
    [smtp_set_reverse_path (void* u8*) int]
    [smtp_add_recipient (void* u8*) void*]
    [smtp_deliverby_set_mode (void* long int int) int]
    [smtp_dsn_set_ret (void* int) int]
    [smtp_dsn_set_envid (void* u8*) int]
    [smtp_dsn_set_notify (void* int) int]
    [smtp_dsn_set_orcpt (void* u8* u8*) int]
    [smtp_size_set_estimate (void* unsigned-long) int]
    [smtp_8bitmime_set_body (void* int) int])

  (define (idle-message who message) (idle who (live-message who message)))
  (define (message-address who message) (object-address (idle-message who message)))
  (define (recipient-address who recipient) (object-address (idle who (live-recipient who recipient))))

  (define (smtp-add-message session)
    (let* ([owner (idle 'smtp-add-message (live-session 'smtp-add-message session))]
           [address (smtp_add_message (object-address owner))])
      (and (outcome address) (adopt! make-message-handle (make-object 'message owner address)))))

  (define smtp-set-reverse-path
    (case-lambda
      [(message) (smtp-set-reverse-path message #f)]
      [(message mailbox)
       (let ([who 'smtp-set-reverse-path])
         (outcome (smtp_set_reverse_path (message-address who message) (and mailbox (c-word who mailbox)))))]))

  (define (smtp-add-recipient message mailbox)
    (let* ([owner (idle-message 'smtp-add-recipient message)]
           [text (c-word 'smtp-add-recipient mailbox)]
           [address (smtp_add_recipient (object-address owner) text)])
      (and (outcome address)
           (let ([recipient (make-object 'recipient owner address)])
             (property-set! recipient 'mailbox (lend-copy recipient text))
             (adopt! make-recipient-handle recipient)))))

  ;; C is told of the source when the session starts: a procedure, a FILE pointer, or the address of a string.
  (define (set-source! object source)
    (property-set! object 'source source)
    (succeed))

  (define (smtp-set-messagecb message callback)
    (let ([who 'smtp-set-messagecb])
      (set-source! (idle-message who message) (require-callback who 'make-smtp-messagecb callback))))

  (define (smtp-set-message-fp message file)
    (usable-address 'smtp-set-message-fp file 0 0)
    (set-source! (idle-message 'smtp-set-message-fp message) file))

  (define (smtp-set-message-str message text)
    (let ([object (idle-message 'smtp-set-message-str message)])
      (set-source! object (keep-copy! object (buffer-bytes 'smtp-set-message-str text)))))

  ;; libESMTP 1.1.0 sends R for By_NOTIFY, and reads past its table for By_RETURN. So C only checks the true mode, and
  ;; (sickle internal esmtp dialogue) corrects the letter on its way out.
  (define (smtp-deliverby-set-mode message time mode trace)
    (let* ([who 'smtp-deliverby-set-mode] [object (idle-message who message)])
      (define (set-mode! mode)
        (outcome (smtp_deliverby_set_mode (object-address object) (require-long who time) mode
                                          (require-int who trace))))
      (and (set-mode! (require-constant who mode smtp-by->symbol "By_"))
           (begin (property-set! object 'by-mode mode)
                  (set-mode! (min mode By_NOTIFY))))))

  (define (smtp-dsn-set-ret message flags)
    (let ([who 'smtp-dsn-set-ret])
      (outcome (smtp_dsn_set_ret (message-address who message) (require-constant who flags smtp-ret->symbol "Ret_")))))

  (define (smtp-dsn-set-envid message identifier)
    (let ([who 'smtp-dsn-set-envid])
      (outcome (smtp_dsn_set_envid (message-address who message) (c-xtext who identifier)))))

  (define (smtp-dsn-set-notify recipient flags)
    (let ([who 'smtp-dsn-set-notify] [all (bitwise-ior Notify_SUCCESS Notify_FAILURE Notify_DELAY)])
      (outcome (smtp_dsn_set_notify (recipient-address who recipient) (require-integer who flags Notify_NEVER all)))))

  (define (smtp-dsn-set-orcpt recipient type address)
    (let ([who 'smtp-dsn-set-orcpt])
      (outcome (smtp_dsn_set_orcpt (recipient-address who recipient) (c-xtext who type) (c-xtext who address)))))

  (define (smtp-size-set-estimate message size)
    (let ([who 'smtp-size-set-estimate] [largest (- (expt 256 (foreign-sizeof 'unsigned-long)) 1)])
      (outcome (smtp_size_set_estimate (message-address who message) (require-integer who size 0 largest)))))

  (define (smtp-8bitmime-set-body message body)
    (let ([who 'smtp-8bitmime-set-body])
      (outcome (smtp_8bitmime_set_body (message-address who message)
                                       (require-constant who body smtp-e8bitmime->symbol "E8bitmime_"))))))
