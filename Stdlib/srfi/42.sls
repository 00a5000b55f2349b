#!r6rs
;;; SRFI 42: eager comprehensions. Each is a fold, which expands to nested loops.
(library (srfi :42)
  (export do-ec list-ec append-ec string-ec string-append-ec vector-ec vector-of-length-ec sum-ec product-ec min-ec
          max-ec any?-ec every?-ec first-ec last-ec fold-ec fold3-ec :do :let :parallel :while :until :generator-proc
          (import (sickle internal comprehensions dispatch) (sickle internal comprehensions generators)))
  (import (rnrs) (sickle internal arguments) (sickle internal comprehensions loops))

  (define-syntax define-comprehension
    (syntax-rules ()
      [(_ (name . pattern) template) (define-syntax name (syntax-rules () [(_ . pattern) template]))]))

  (define-comprehension (do-ec qualifier ... command)
    (let ([nothing (if #f #f)])
      (accumulate nothing #f (qualifier ...) (begin command nothing))))

  (define-comprehension (fold-ec initial qualifier ... expression combine)
    (let ([result initial])
      (accumulate result #f (qualifier ...) (combine expression result))))

  (define-comprehension (fold3-ec default qualifier ... expression start combine)
    (let* ([none (list 'none)]
           [result (fold-ec none qualifier ... expression
                            (lambda (value result) (if (eq? result none) (start value) (combine value result))))])
      (if (eq? result none) default result)))

  (define-comprehension (list-ec qualifier ... expression)
    (reverse (fold-ec '() qualifier ... expression cons)))

  (define-comprehension (append-ec qualifier ... expression)
    (apply append (list-ec qualifier ... expression)))

  (define-comprehension (string-ec qualifier ... expression)
    (list->string (list-ec qualifier ... (check-argument 'string-ec char? expression "a character"))))

  (define-comprehension (string-append-ec qualifier ... expression)
    (apply string-append (list-ec qualifier ... (check-argument 'string-append-ec string? expression "a string"))))

  (define-comprehension (vector-ec qualifier ... expression)
    (list->vector (list-ec qualifier ... expression)))

  (define-comprehension (vector-of-length-ec size qualifier ... expression)
    (let* ([items (make-vector (check-argument 'vector-of-length-ec index? size "a valid length"))]
           [count (fold-ec 0 qualifier ... expression
                           (lambda (value position)
                             (if (fx<? position (vector-length items))
                                 (vector-set! items position value)
                                 (wrong-length "more values than the length" items))
                             (fx+ position 1)))])
      (if (fx=? count (vector-length items)) items (wrong-length "fewer values than the length" items))))

  (define (wrong-length message items)
    (assertion-violation 'vector-of-length-ec message (vector-length items)))

  (define-comprehension (sum-ec qualifier ... expression)
    (fold-ec 0 qualifier ... expression +))

  (define-comprehension (product-ec qualifier ... expression)
    (fold-ec 1 qualifier ... expression *))

  (define-comprehension (min-ec qualifier ... expression)
    (fold3-ec (assertion-violation 'min-ec "there are no values") qualifier ... expression min min))

  (define-comprehension (max-ec qualifier ... expression)
    (fold3-ec (assertion-violation 'max-ec "there are no values") qualifier ... expression max max))

  (define-comprehension (last-ec default qualifier ... expression)
    (let ([result default])
      (accumulate result #f (qualifier ...) expression)))

  (define-comprehension (first-ec default qualifier ... expression)
    (let* ([result default] [found #f] [found (accumulate found found (qualifier ...) (list expression))])
      (if found (car found) result)))

  (define-comprehension (any?-ec qualifier ... test)
    (let ([found? #f])
      (accumulate found? found? (qualifier ...) (and test #t))))

  (define-comprehension (every?-ec qualifier ... test)
    (not (any?-ec qualifier ... (not test)))))
