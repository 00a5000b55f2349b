#!r6rs
;;; The accumulators of SRFI 158: procedures that take each value in turn, and answer the end-of-file object.
(library (sickle internal generators accumulators)
  (export make-accumulator count-accumulator list-accumulator reverse-list-accumulator vector-accumulator
          reverse-vector-accumulator vector-accumulator! string-accumulator bytevector-accumulator
          bytevector-accumulator! sum-accumulator product-accumulator)
  (import (rnrs) (sickle internal arguments) (sickle internal generators arguments))

  (define (make-accumulator combine state finish)
    (check-procedures 'make-accumulator combine finish)
    (lambda (value)
      (if (eof-object? value) (finish state) (set! state (combine value state)))))

  (define (checking who type? description combine)
    (lambda (value state) (combine (check-argument who type? value description) state)))

  (define (octet? object) (and (index? object) (< object 256)))

  (define (count-accumulator) (make-accumulator (lambda (value count) (+ count 1)) 0 values))
  (define (sum-accumulator) (make-accumulator (checking 'sum-accumulator number? "a number" +) 0 values))
  (define (product-accumulator) (make-accumulator (checking 'product-accumulator number? "a number" *) 1 values))
  (define (list-accumulator) (make-accumulator cons '() reverse))
  (define (reverse-list-accumulator) (make-accumulator cons '() values))
  (define (vector-accumulator) (make-accumulator cons '() (lambda (items) (list->vector (reverse items)))))
  (define (reverse-vector-accumulator) (make-accumulator cons '() list->vector))

  (define (string-accumulator)
    (make-accumulator (checking 'string-accumulator char? "a character" cons) '()
                      (lambda (chars) (list->string (reverse chars)))))

  (define (bytevector-accumulator)
    (make-accumulator (checking 'bytevector-accumulator octet? "an octet" cons) '()
                      (lambda (octets) (u8-list->bytevector (reverse octets)))))

  (define (filler who target size start store!)
    (check-range who target size start size)
    (make-accumulator (lambda (value position)
                        (when (= position size) (assertion-violation who "there is no room for the value" value))
                        (store! target position value)
                        (+ position 1))
                      start
                      (lambda (position) target)))

  (define (vector-accumulator! target start)
    (check-argument 'vector-accumulator! vector? target "a vector")
    (filler 'vector-accumulator! target (vector-length target) start vector-set!))

  (define (bytevector-accumulator! target start)
    (check-argument 'bytevector-accumulator! bytevector? target "a bytevector")
    (filler 'bytevector-accumulator! target (bytevector-length target) start
            (lambda (target position value)
              (bytevector-u8-set! target position (check-argument 'bytevector-accumulator! octet? value "an octet"))))))
