#!r6rs
;;; The callbacks that programs make, and the operations that need no C: enumeration and application data.
(library (sickle internal esmtp callbacks)
  (export make-smtp-eventcb make-smtp-monitorcb make-smtp-messagecb make-smtp-enumerate-messagecb
          make-smtp-enumerate-recipientcb make-smtp-etrn-enumerate-nodecb make-smtp-starttls-passwordcb
          make-auth-interact smtp-enumerate-messages smtp-enumerate-messages* smtp-enumerate-recipients
          smtp-enumerate-recipients* smtp-etrn-enumerate-nodes smtp-etrn-enumerate-nodes* smtp-get-application-data
          smtp-set-application-data smtp-message-get-application-data smtp-message-set-application-data
          smtp-recipient-get-application-data smtp-recipient-set-application-data smtp-etrn-get-application-data
          smtp-etrn-set-application-data)
  (import (rnrs) (sickle internal pointers) (sickle internal esmtp objects) (sickle internal esmtp handles))

  (define-syntax define-callback-makers
    (syntax-rules ()
      [(_ name ...) (begin (define (name procedure) (make-callback 'name procedure)) ...)]))

  (define-callback-makers
    make-smtp-eventcb make-smtp-monitorcb make-smtp-messagecb make-smtp-enumerate-messagecb
    make-smtp-enumerate-recipientcb make-smtp-etrn-enumerate-nodecb make-smtp-starttls-passwordcb make-auth-interact)

  ;; A visit may destroy the session.
  (define (for-each-living visit objects)
    (for-each (lambda (object) (when (object-address object) (visit object))) objects))

  ;; ARGUMENTS-FOR gives what a callback of the KIND takes for one of the PARTS.
  (define-syntax define-enumerators
    (syntax-rules ()
      [(_ with-callback with-procedure live parts kind arguments-for)
       (begin
         (define (with-callback owner callback)
           (let* ([objects (parts (live 'with-callback owner))]
                  [procedure (require-callback 'with-callback 'kind callback)])
             (for-each-living (lambda (object) (discarding-errors #f (apply procedure (arguments-for object)))) objects)
             #t))
         (define (with-procedure owner procedure)
           (unless (procedure? procedure) (assertion-violation 'with-procedure "not a procedure" procedure))
           (for-each-living (lambda (object) (procedure (object-handle object)))
                            (parts (live 'with-procedure owner)))))]))

  (define-enumerators smtp-enumerate-messages smtp-enumerate-messages* live-session messages-of
    make-smtp-enumerate-messagecb
    (lambda (message) (list (make-message-handle message))))

  (define-enumerators smtp-enumerate-recipients smtp-enumerate-recipients* live-message object-children
    make-smtp-enumerate-recipientcb
    (lambda (recipient) (list (make-recipient-handle recipient) (property recipient 'mailbox))))

  (define-enumerators smtp-etrn-enumerate-nodes smtp-etrn-enumerate-nodes* live-session nodes-of
    make-smtp-etrn-enumerate-nodecb
    (lambda (node) (list (make-node-handle node) (property node 'option) (property node 'domain))))

  ;; The pointer itself is kept, and not just its address, so that one which has been freed comes back null.
  (define-syntax define-application-data
    (syntax-rules ()
      [(_ getter setter live)
       (begin
         (define (getter handle) (application-data (live 'getter handle)))
         (define (setter handle pointer)
           (let* ([object (live 'setter handle)] [previous (application-data object)])
             (property-set! object 'application-data (require-pointer 'setter pointer))
             previous)))]))

  (define (application-data object) (or (property object 'application-data) (null-pointer)))

  (define-application-data smtp-get-application-data smtp-set-application-data live-session)
  (define-application-data smtp-message-get-application-data smtp-message-set-application-data live-message)
  (define-application-data smtp-recipient-get-application-data smtp-recipient-set-application-data live-recipient)
  (define-application-data smtp-etrn-get-application-data smtp-etrn-set-application-data live-node))
