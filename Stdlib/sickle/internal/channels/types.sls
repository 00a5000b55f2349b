#!r6rs
;;; The record types and conditions of Vicare's channels.
(library (sickle internal channels types)
  (export <channel> channel? channel-medium channel-in channel-out channel-action channel-action-set!
          channel-size channel-size-set! channel-chunks channel-chunks-set! channel-terminated? channel-terminated?-set!
          channel-deadline channel-deadline-set! channel-size-limit channel-size-limit-set!
          channel-portion-size channel-portion-size-set! channel-terminators channel-terminators-set!
          <textual-input-only-channel> make-textual-input-only-channel textual-input-only-channel?
          <textual-output-only-channel> make-textual-output-only-channel textual-output-only-channel?
          <textual-input/output-channel> make-textual-input/output-channel textual-input/output-channel?
          <binary-input-only-channel> make-binary-input-only-channel binary-input-only-channel?
          <binary-output-only-channel> make-binary-output-only-channel binary-output-only-channel?
          <binary-input/output-channel> make-binary-input/output-channel binary-input/output-channel?
          &channel make-channel-condition channel-condition? condition-channel
          &delivery-timeout-expired make-delivery-timeout-expired-condition delivery-timeout-expired-condition?
          &maximum-message-size-exceeded make-maximum-message-size-exceeded-condition
          maximum-message-size-exceeded-condition?)
  (import (rnrs) (sickle internal channels media))

  ;; ACTION is #f, receiving or sending. CHUNKS is what has been received, newest first.
  (define-record-type (<channel> make-channel channel?)
    (nongenerative vicare:channel)
    (fields (immutable medium channel-medium)
            (immutable in channel-in)
            (immutable out channel-out)
            (mutable action channel-action channel-action-set!)
            (mutable size channel-size channel-size-set!)
            (mutable chunks channel-chunks channel-chunks-set!)
            (mutable terminated? channel-terminated? channel-terminated?-set!)
            (mutable deadline channel-deadline channel-deadline-set!)
            (mutable size-limit channel-size-limit channel-size-limit-set!)
            (mutable portion-size channel-portion-size channel-portion-size-set!)
            (mutable terminators channel-terminators channel-terminators-set!))
    (protocol
      (lambda (new)
        (lambda (medium in out)
          (let ([size (medium-default-size medium)])
            (new medium in out #f 0 '() #f #f size size (vector (medium-default-terminator medium))))))))

  (define (check-port who medium port right-way? way)
    (unless (and (port? port) ((medium-port? medium) port) (right-way? port))
      (assertion-violation who (string-append "not " (medium-port-kind medium) " " way " port") port))
    port)

  ;; IN and OUT are each a parameter of the constructor, or #f.
  (define-syntax define-channel-type
    (syntax-rules ()
      [(_ (type make is?) medium parameters in out)
       (define-record-type (type make is?)
         (nongenerative)
         (parent <channel>)
         (protocol
           (lambda (make-base)
             (lambda parameters
               ((make-base medium
                           (and 'in (check-port 'make medium in input-port? "input"))
                           (and 'out (check-port 'make medium out output-port? "output"))))))))]))

  (define-channel-type (<textual-input-only-channel> make-textual-input-only-channel textual-input-only-channel?)
    text (in) in #f)
  (define-channel-type (<textual-output-only-channel> make-textual-output-only-channel textual-output-only-channel?)
    text (out) #f out)
  (define-channel-type
    (<textual-input/output-channel> make-textual-input/output-channel textual-input/output-channel?)
    text (in out) in out)
  (define-channel-type (<binary-input-only-channel> make-binary-input-only-channel binary-input-only-channel?)
    bytes (in) in #f)
  (define-channel-type (<binary-output-only-channel> make-binary-output-only-channel binary-output-only-channel?)
    bytes (out) #f out)
  (define-channel-type (<binary-input/output-channel> make-binary-input/output-channel binary-input/output-channel?)
    bytes (in out) in out)

  (define-condition-type &channel &condition make-channel-condition channel-condition?
    (channel condition-channel))

  (define-condition-type &delivery-timeout-expired &error
    make-delivery-timeout-expired-condition delivery-timeout-expired-condition?)

  (define-condition-type &maximum-message-size-exceeded &error
    make-maximum-message-size-exceeded-condition maximum-message-size-exceeded-condition?))
