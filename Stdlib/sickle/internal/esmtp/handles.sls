#!r6rs
;;; The handles that programs hold, and their lives. An object has one handle that owns it; callbacks get others.
(library (sickle internal esmtp handles)
  (export smtp-session smtp-session? smtp-session?/alive smtp-session-custom-destructor
          set-smtp-session-custom-destructor! make-session-handle live-session smtp-message smtp-message?
          smtp-message?/alive smtp-message-custom-destructor set-smtp-message-custom-destructor! make-message-handle
          live-message smtp-recipient smtp-recipient? smtp-recipient?/alive smtp-recipient-custom-destructor
          set-smtp-recipient-custom-destructor! make-recipient-handle live-recipient smtp-etrn-node smtp-etrn-node?
          smtp-etrn-node?/alive smtp-etrn-node-custom-destructor set-smtp-etrn-node-custom-destructor!
          make-node-handle live-node auth-context auth-context? auth-context?/alive auth-context-custom-destructor
          set-auth-context-custom-destructor! make-auth-handle live-auth adopt! idle destroy! destroy-when-dropped!
          destroy-dropped! discarding-errors)
  (import (rnrs) (only (sickle internal core) make-guardian) (sickle internal esmtp objects))

  (define-record-type handle (fields object (mutable open?) (mutable destructor) (mutable destructor-ran?)))

  (define (alive? handle) (and (handle-open? handle) (object-address (handle-object handle)) #t))

  ;; (LIVE WHO HANDLE) gives the object of a handle that is alive.
  (define-syntax define-handle-type
    (syntax-rules ()
      [(_ name description make live is? is-alive? destructor set-destructor!)
       (begin
         (define-record-type (name construct is?) (parent handle) (opaque #t))
         (define (make object) (construct object #t #f #f))
         (define (checked who value)
           (if (is? value) value (assertion-violation who (string-append "not " description) value)))
         (define (is-alive? value) (and (is? value) (alive? value)))
         (define (live who value)
           (if (alive? (checked who value))
               (handle-object value)
               (assertion-violation who "this has been destroyed" value)))
         (define (destructor value) (handle-destructor (checked 'destructor value)))
         (define (set-destructor! value procedure)
           (unless (or (not procedure) (procedure? procedure))
             (assertion-violation 'set-destructor! "not a procedure or #f" procedure))
           (handle-destructor-set! (checked 'set-destructor! value) procedure)))]))

  (define-handle-type smtp-session "a session" make-session-handle live-session smtp-session?
    smtp-session?/alive smtp-session-custom-destructor set-smtp-session-custom-destructor!)

  (define-handle-type smtp-message "a message" make-message-handle live-message smtp-message?
    smtp-message?/alive smtp-message-custom-destructor set-smtp-message-custom-destructor!)

  (define-handle-type smtp-recipient "a recipient" make-recipient-handle live-recipient smtp-recipient?
    smtp-recipient?/alive smtp-recipient-custom-destructor set-smtp-recipient-custom-destructor!)

  (define-handle-type smtp-etrn-node "an ETRN node" make-node-handle live-node smtp-etrn-node?
    smtp-etrn-node?/alive smtp-etrn-node-custom-destructor set-smtp-etrn-node-custom-destructor!)

  (define-handle-type auth-context "an AUTH context" make-auth-handle live-auth auth-context?
    auth-context?/alive auth-context-custom-destructor set-auth-context-custom-destructor!)

  ;; Makes the handle that owns a new object.
  (define (adopt! make object)
    (object-handle-set! object (make object))
    (object-handle object))

  ;; OBJECT, which is about to be changed. While a session runs, C holds pointers into all its parts.
  (define (idle who object)
    (when (object-running? (object-root object))
      (assertion-violation who "not allowed while the session is running" (object-handle object)))
    object)

  (define-syntax discarding-errors
    (syntax-rules ()
      [(_ fallback body ...) (guard (ignored [#t fallback]) body ...)]))

  (define (run-destructor! handle)
    (when (and (alive? handle) (handle-destructor handle) (not (handle-destructor-ran? handle)))
      (handle-destructor-ran?-set! handle #t)
      (discarding-errors #f ((handle-destructor handle) handle))))

  (define (for-each-object visit object)
    (visit object)
    (for-each (lambda (child) (for-each-object visit child)) (object-children object)))

  ;; RELEASE frees the C object. A destructor may itself destroy the handle.
  (define (destroy! who handle release)
    (let ([object (handle-object handle)])
      (cond [(not (eq? handle (object-handle object)))
             (run-destructor! handle)
             (handle-open?-set! handle #f)]
            [else
             (for-each-object (lambda (part) (run-destructor! (object-handle part))) (idle who object))
             (when (object-address object)
               (release object)
               (for-each-object (lambda (part) (object-address-set! part #f) (free-copies! part)) object))])))

  (define dropped (make-guardian))

  (define (destroy-when-dropped! handle destroy)
    (property-set! (handle-object handle) 'destroy destroy)
    (dropped handle)
    handle)

  ;; Called whenever a session or a context is made, so that those which a program drops cannot pile up.
  (define (destroy-dropped!)
    (let ([handle (dropped)])
      (when handle
        ((property (handle-object handle) 'destroy) handle)
        (destroy-dropped!)))))
