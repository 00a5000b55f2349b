#!r6rs
;;; Reading the state of a channel, and setting its limits.
(library (sickle internal channels settings)
  (export in-port out-port connect-in-port connect-ou-port inactive? receiving? sending? current-message-size
          maximum-message-size maximum-message-portion-size message-terminators
          expiration-time delivery-timeout-expired?)
  (import (rnrs) (sickle internal arguments) (sickle internal channels media) (sickle internal channels types)
          (only (sickle internal vicare times) current-time epoch-time? faraway-time time<=?))

  (define (checked who channel) (check-argument who channel? channel "a channel"))

  (define (in-port who channel)
    (or (channel-in (checked who channel)) (assertion-violation who "not an input channel" channel)))

  (define (out-port who channel)
    (or (channel-out (checked who channel)) (assertion-violation who "not an output channel" channel)))

  (define (connect-in-port channel) (in-port 'connect-in-port channel))
  (define (connect-ou-port channel) (out-port 'connect-ou-port channel))
  (define (inactive? channel) (not (channel-action (checked 'inactive? channel))))
  (define (receiving? channel) (eq? (channel-action (checked 'receiving? channel)) 'receiving))
  (define (sending? channel) (eq? (channel-action (checked 'sending? channel)) 'sending))
  (define (current-message-size channel) (channel-size (checked 'current-message-size channel)))

  ;; (NAME channel) reads a setting, and (NAME channel value) stores what ADMIT makes of the value.
  (define-syntax define-setting
    (syntax-rules ()
      [(_ name get set admit)
       (define name
         (case-lambda
           [(channel) (get (checked 'name channel))]
           [(channel value) (set channel (admit 'name (checked 'name channel) value))]))]))

  (define (admit-size who channel size)
    (check-argument who (lambda (size) (and (fixnum? size) (fxpositive? size))) size "a positive fixnum"))

  (define (admit-time who channel time)
    (check-argument who epoch-time? time "an epoch time"))

  (define (admit-terminators who channel terminators)
    (define medium (channel-medium channel))
    (define (terminator? object) (and ((medium-chunk? medium) object) (positive? (chunk-length object))))
    (unless (and (vector? terminators) (positive? (vector-length terminators))
                 (for-all terminator? (vector->list terminators)))
      (assertion-violation
        who (string-append "not a vector of terminators, each " (medium-chunk-kind medium) " that is not empty")
        terminators))
    (vector-map values terminators))

  (define (deadline channel) (or (channel-deadline channel) (faraway-time)))

  (define-setting maximum-message-size channel-size-limit channel-size-limit-set! admit-size)
  (define-setting maximum-message-portion-size channel-portion-size channel-portion-size-set! admit-size)
  (define-setting message-terminators channel-terminators channel-terminators-set! admit-terminators)
  (define-setting expiration-time deadline channel-deadline-set! admit-time)

  (define (delivery-timeout-expired? channel)
    (let ([deadline (channel-deadline (checked 'delivery-timeout-expired? channel))])
      (and deadline (time<=? deadline (current-time))))))
