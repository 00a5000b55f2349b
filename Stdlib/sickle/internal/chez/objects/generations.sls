#!r6rs
;;; The parameters that tune Chez Scheme's collector. .NET's tunes itself, so they only check and keep their values.
(library (sickle internal chez objects generations)
  (export collect-generation-radix collect-maximum-generation collect-maximum-generation-threshold-factor
          heap-reserve-ratio in-place-minimum-generation release-minimum-generation
          generation-number)
  (import (rnrs base) (rnrs control) (only (sickle internal core) fixnum?))

  (define-syntax define-setting
    (syntax-rules ()
      [(_ who initial (value) valid? expected stored)
       (define who
         (let ([current initial])
           (case-lambda
             [() current]
             [(value)
              (unless valid? (assertion-violation 'who (string-append "not " expected) value))
              (set! current stored)])))]))

  (define (between? value least most)
    (and (fixnum? value) (<= least value most)))

  (define (nonnegative-real? value)
    (and (real? value) (>= value 0)))

  (define-setting collect-generation-radix 4 (radix)
    (and (fixnum? radix) (> radix 0)) "a positive fixnum" radix)

  (define-setting collect-maximum-generation-threshold-factor 2 (factor)
    (nonnegative-real? factor) "a nonnegative real number" factor)

  (define-setting heap-reserve-ratio 1.0 (ratio)
    (nonnegative-real? ratio) "a nonnegative real number" (inexact ratio))

  (define-setting in-place-minimum-generation 4 (generation)
    (between? generation 0 255) "a generation" generation)

  (define-setting release-minimum-generation 4 (generation)
    (between? generation 0 (collect-maximum-generation)) "a generation" generation)

  (define oldest-generation 4)

  (define collect-maximum-generation
    (case-lambda
      [() oldest-generation]
      [(generation)
       (unless (between? generation 1 254)
         (assertion-violation 'collect-maximum-generation "not a generation from 1 to 254" generation))
       (let ([release (release-minimum-generation)] [old oldest-generation])
         (set! oldest-generation generation)
         (when (or (= release old) (> release generation))
           (release-minimum-generation generation)))]))

  ;; Checks an argument that names a generation. The static one comes after the oldest.
  (define (generation-number who generation)
    (cond [(eq? generation 'static) (+ oldest-generation 1)]
          [(between? generation 0 oldest-generation) generation]
          [else (assertion-violation who "not a generation" generation)])))
