#!r6rs
;;; What a stream is: a promise of either the empty list, or a pair of an element's promise and the next stream.
(library (sickle internal streams core)
  (export stream-null stream-cons stream? stream-null? stream-pair? stream-car stream-cdr stream-lambda
          lazy-stream check-stream stream-share)
  (import (rnrs) (sickle internal arguments) (sickle internal lazy))

  (define-record-type stream
    (fields promise)
    (sealed #t)
    (opaque #t))

  (define stream-null (make-stream (delay '())))

  (define (check-stream who object)
    (check-argument who stream? object "a stream"))

  ;; A chain of these is forced by a loop, in constant space.
  (define-syntax lazy-stream
    (syntax-rules ()
      [(_ who expression) (make-stream (delay-force (stream-promise (check-stream who expression))))]))

  (define-syntax stream-lambda
    (syntax-rules ()
      [(_ formals body1 body2 ...) (lambda formals (lazy-stream 'stream-lambda (let () body1 body2 ...)))]))

  (define-syntax stream-cons
    (syntax-rules ()
      [(_ element rest) (join (delay element) (lazy-stream 'stream-cons rest))]))

  (define (join element rest)
    (make-stream (make-promise (cons element rest))))

  (define (content stream)
    (force (stream-promise stream)))

  (define (stream-null? object)
    (and (stream? object) (null? (content object))))

  (define (stream-pair? object)
    (and (stream? object) (pair? (content object))))

  (define (first-pair who stream)
    (let ([pair (content (check-stream who stream))])
      (if (pair? pair) pair (assertion-violation who "the stream is empty" stream))))

  (define (stream-car stream)
    (force (car (first-pair 'stream-car stream))))

  (define (stream-cdr stream)
    (cdr (first-pair 'stream-cdr stream)))

  ;; As (stream-cons (stream-car STREAM) REST), but the unforced element does not keep all of STREAM alive.
  (define (stream-share stream rest)
    (join (car (content stream)) rest)))
