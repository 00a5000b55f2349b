#!r6rs
;;; The typed generators of SRFI 42.
(library (sickle internal comprehensions generators)
  (export :list :string :vector :integers :range :real-range :char-range :port)
  (import (rnrs) (sickle internal arguments) (sickle internal comprehensions loops)
          (only (sickle internal core) vector-append))

  (define-generator :list
    [(_ k variable items ...)
     (:do k (let ()) ([rest (append (check-argument ':list list? items "a list") ...)]) (pair? rest)
          (let ([variable (car rest)])) #t ((cdr rest)))])

  (define-generator :string
    [(_ k variable text)
     (:indexed k variable (check-argument ':string string? text "a string") string-length string-ref)]
    [(_ k variable text ...)
     (:string k variable (string-append (check-argument ':string string? text "a string") ...))])

  (define-generator :vector
    [(_ k variable items)
     (:indexed k variable (check-argument ':vector vector? items "a vector") vector-length vector-ref)]
    [(_ k variable items ...)
     (:vector k variable (vector-append (check-argument ':vector vector? items "a vector") ...))])

  (define-syntax :indexed
    (syntax-rules ()
      [(_ k variable expression size ref)
       (:do k (let ([sequence expression])) ([position 0]) (fx<? position (size sequence))
            (let ([variable (ref sequence position)])) #t ((fx+ position 1)))]))

  (define-generator :integers
    [(_ k variable) (:do k ([variable 0]) #t ((+ variable 1)))])

  (define (range-bound value)
    (check-argument ':range exact-integer? value "an exact integer"))

  (define (nonzero-step who step)
    (if (zero? step) (assertion-violation who "the step is zero" step) step))

  (define-generator :range
    [(_ k variable stop) (:range k variable 0 stop)]
    [(_ k variable start stop)
     (:do k (let ([first (range-bound start)] [past (range-bound stop)])) ([variable first]) (< variable past)
          (let ()) #t ((+ variable 1)))]
    [(_ k variable start stop step)
     (:do k (let ([first (range-bound start)]
                  [past (range-bound stop)]
                  [stride (nonzero-step ':range (range-bound step))]))
          ([variable first]) (if (positive? stride) (< variable past) (> variable past))
          (let ()) #t ((+ variable stride)))])

  ;; Each value comes from its index, so rounding errors do not add up.
  (define-record-type progression (fields start step count))

  (define (real-progression start stop step)
    (for-each (lambda (number) (check-argument ':real-range real? number "a real number")) (list start stop step))
    (make-progression (if (and (exact? stop) (exact? step)) start (inexact start))
                      step
                      (/ (- stop start) (nonzero-step ':real-range step))))

  (define-generator :real-range
    [(_ k variable stop) (:real-range k variable 0 stop 1)]
    [(_ k variable start stop) (:real-range k variable start stop 1)]
    [(_ k variable start stop step)
     (:do k (let ([range (real-progression start stop step)])) ([turn 0]) (< turn (progression-count range))
          (let ([variable (+ (progression-start range) (* turn (progression-step range)))])) #t ((+ turn 1)))])

  (define (char-bound char)
    (char->integer (check-argument ':char-range char? char "a character")))

  ;; Surrogates are not characters.
  (define (next-code code)
    (if (fx=? code #xD7FF) #xE000 (fx+ code 1)))

  (define-generator :char-range
    [(_ k variable least greatest)
     (:do k (let ([first (char-bound least)] [last (char-bound greatest)])) ([code first]) (fx<=? code last)
          (let ([variable (integer->char code)])) #t ((next-code code)))])

  (define-generator :port
    [(_ k variable port) (:port k variable port read)]
    [(_ k variable port reader)
     (:do k (let ([source (check-argument ':port input-port? port "an input port")]
                  [next (check-argument ':port procedure? reader "a procedure")]))
          ([variable (next source)]) (not (eof-object? variable)) (let ()) #t ((next source)))]))
