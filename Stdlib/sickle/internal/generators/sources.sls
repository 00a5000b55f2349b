#!r6rs
;;; Making the generators of SRFI 158: thunks that return each value in turn, and then the end-of-file object.
(library (sickle internal generators sources)
  (export generator circular-generator make-iota-generator make-range-generator make-coroutine-generator
          list->generator vector->generator reverse-vector->generator string->generator bytevector->generator
          make-for-each-generator make-unfold-generator)
  (import (rnrs) (sickle internal arguments) (sickle internal generators arguments))

  (define (list->generator items)
    (check-argument 'list->generator (lambda (items) (or (pair? items) (null? items))) items "a list")
    (lambda ()
      (cond [(pair? items) (let ([item (car items)]) (set! items (cdr items)) item)]
            [(null? items) (eof-object)]
            [else (assertion-violation 'list->generator "the list ends in a non-list" items)])))

  (define (generator . items)
    (list->generator items))

  (define (circular-generator first . others)
    (let* ([items (cons first others)] [rest items])
      (lambda ()
        (let ([item (car rest)])
          (set! rest (if (null? (cdr rest)) items (cdr rest)))
          item))))

  ;; From START by STEP, while (MORE? index value). All the values are inexact if either number is.
  (define (progression who start step more?)
    (check-argument who number? start "a number")
    (check-argument who number? step "a number")
    (let ([start (if (exact? step) start (inexact start))] [index 0])
      (lambda ()
        (let ([value (if (zero? index) start (+ start (* index step)))])
          (cond [(more? index value) (set! index (+ index 1)) value]
                [else (eof-object)])))))

  (define-with-defaults (make-iota-generator count) ([start 0] [step 1])
    (check-count 'make-iota-generator count)
    (progression 'make-iota-generator start step (lambda (index value) (< index count))))

  (define-with-defaults (make-range-generator start) ([end +inf.0] [step 1])
    (for-each (lambda (number) (check-argument 'make-range-generator real? number "a real number"))
              (list start end step))
    (progression 'make-range-generator start step (lambda (index value) (< value end))))

  (define (make-coroutine-generator producer)
    (define return #f)
    (define (yield value)
      (call/cc (lambda (rest)
                 (set! resume (lambda () (rest (if #f #f))))
                 (return value))))
    (define (resume)
      (producer yield)
      (set! resume eof-object)
      (return (eof-object)))
    (check-procedures 'make-coroutine-generator producer)
    (lambda ()
      (call/cc (lambda (caller)
                 (set! return caller)
                 (resume)))))

  (define (make-for-each-generator walk collection)
    (check-procedures 'make-for-each-generator walk)
    (make-coroutine-generator (lambda (yield) (walk yield collection))))

  (define (make-unfold-generator stop? mapper successor seed)
    (define stopped? #f)
    (check-procedures 'make-unfold-generator stop? mapper successor)
    (lambda ()
      (cond [(or stopped? (stop? seed)) (set! stopped? #t) (eof-object)]
            [else (let ([value (mapper seed)]) (set! seed (successor seed)) value)])))

  (define (elements ref sequence position past step)
    (lambda ()
      (if (fx=? position past)
          (eof-object)
          (let ([element (ref sequence position)])
            (set! position (fx+ position step))
            element))))

  (define-syntax define-sequence-generator
    (syntax-rules ()
      [(_ name type? description size ref)
       (define-with-defaults (name sequence)
                             ([start 0] [end (size (check-argument 'name type? sequence description))])
         (check-range 'name sequence (size (check-argument 'name type? sequence description)) start end)
         (elements ref sequence start end 1))]))

  (define-sequence-generator vector->generator vector? "a vector" vector-length vector-ref)
  (define-sequence-generator string->generator string? "a string" string-length string-ref)
  (define-sequence-generator bytevector->generator bytevector? "a bytevector" bytevector-length bytevector-u8-ref)

  (define (size-to-reverse items)
    (vector-length (check-argument 'reverse-vector->generator vector? items "a vector")))

  (define-with-defaults (reverse-vector->generator items) ([end (size-to-reverse items)] [start 0])
    (check-range 'reverse-vector->generator items (size-to-reverse items) start end)
    (elements vector-ref items (- end 1) (- start 1) -1)))
