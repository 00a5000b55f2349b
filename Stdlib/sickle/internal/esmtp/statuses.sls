#!r6rs
;;; What the server said about each message, recipient and ETRN node.
(library (sickle internal esmtp statuses)
  (export smtp-status make-smtp-status smtp-status? smtp-status-code smtp-status-text smtp-status-enh-class
          smtp-status-enh-subject smtp-status-enh-detail set-smtp-status-code! set-smtp-status-text!
          set-smtp-status-enh-class! set-smtp-status-enh-subject! set-smtp-status-enh-detail!
          smtp-message-transfer-status smtp-reverse-path-status smtp-recipient-status smtp-etrn-node-status
          smtp-recipient-check-complete smtp-message-reset-status smtp-recipient-reset-status)
  (import (rnrs) (only (sickle internal core) ftype-pointer-null? $foreign-text $foreign-text-form)
          (only (sickle internal chez foreign forms) define-ftype ftype-ref)
          (sickle internal esmtp native) (sickle internal esmtp errors) (sickle internal esmtp arguments)
          (sickle internal esmtp objects) (sickle internal esmtp handles)
          (only (sickle internal esmtp messages) message-address recipient-address))

  (define-ftype c-status (struct [code int] [text void*] [class int] [subject int] [detail int]))

  (define-c
    [smtp_message_transfer_status (void*) (* c-status)]
    [smtp_reverse_path_status (void*) (* c-status)]
    [smtp_recipient_status (void*) (* c-status)]
    [smtp_etrn_node_status (void*) (* c-status)]
    [smtp_recipient_check_complete (void*) boolean]
    [smtp_message_reset_status (void*) int]
    [smtp_recipient_reset_status (void*) int])

  (define (require-text who text)
    (if (string? text) text (assertion-violation who "not a string" text)))

  (define-record-type smtp-status
    (fields (mutable code) (mutable text) (mutable enh-class) (mutable enh-subject) (mutable enh-detail))
    (protocol
      (lambda (new)
        (lambda (code text class subject detail)
          (let ([who 'make-smtp-status])
            (new (require-int who code) (require-text who text) (require-int who class) (require-int who subject)
                 (require-int who detail)))))))

  (define-syntax define-setters
    (syntax-rules ()
      [(_ [name store! check] ...) (begin (define (name status value) (store! status (check 'name value))) ...)]))

  (define-setters
    [set-smtp-status-code! smtp-status-code-set! require-int]
    [set-smtp-status-text! smtp-status-text-set! require-text]
    [set-smtp-status-enh-class! smtp-status-enh-class-set! require-int]
    [set-smtp-status-enh-subject! smtp-status-enh-subject-set! require-int]
    [set-smtp-status-enh-detail! smtp-status-enh-detail-set! require-int])

  (define (copy-status status)
    (and (not (ftype-pointer-null? status))
         (not (zero? (ftype-ref c-status (code) status)))
         (make-smtp-status (ftype-ref c-status (code) status)
                           (or ($foreign-text (ftype-ref c-status (text) status) ($foreign-text-form 'string)) "")
                           (ftype-ref c-status (class) status)
                           (ftype-ref c-status (subject) status)
                           (ftype-ref c-status (detail) status))))

  (define-syntax define-getters
    (syntax-rules ()
      [(_ [name live function] ...)
       (begin (define (name handle) (copy-status (function (object-address (live 'name handle))))) ...)]))

  (define-getters
    [smtp-message-transfer-status live-message smtp_message_transfer_status]
    [smtp-reverse-path-status live-message smtp_reverse_path_status]
    [smtp-recipient-status live-recipient smtp_recipient_status]
    [smtp-etrn-node-status live-node smtp_etrn_node_status])

  (define (smtp-recipient-check-complete recipient)
    (smtp_recipient_check_complete (object-address (live-recipient 'smtp-recipient-check-complete recipient))))

  (define (smtp-message-reset-status message)
    (outcome (smtp_message_reset_status (message-address 'smtp-message-reset-status message))))

  (define (smtp-recipient-reset-status recipient)
    (outcome (smtp_recipient_reset_status (recipient-address 'smtp-recipient-reset-status recipient)))))
