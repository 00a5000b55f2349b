#!r6rs
;;; Formulas in x as Scheme data, such as (+ (expt x 2) 1), read from and written as ordinary notation.
(library (algebra formulas)
  (export parse formula->string)
  (import (rnrs))

  (define (tokenize text)
    (define (digit? char) (or (char-numeric? char) (char=? char #\.)))
    (let next ([start 0])
      (define (take belongs? convert)
        (let scan ([end start])
          (if (and (< end (string-length text)) (belongs? (string-ref text end)))
              (scan (+ end 1))
              (cons (convert (substring text start end)) (next end)))))
      (let ([char (and (< start (string-length text)) (string-ref text start))])
        (cond [(not char) '()]
              [(char-whitespace? char) (next (+ start 1))]
              [(digit? char) (take digit? (lambda (digits) (or (string->number digits) digits)))]
              [(char-alphabetic? char) (take char-alphabetic? string->symbol)]
              [else (cons char (next (+ start 1)))]))))

  ;; Each entry has the sign, the Scheme name and how tightly it binds.
  (define operators '((#\+ + 1) (#\- - 1) (#\* * 2) (#\/ / 2) (#\^ expt 3)))
  (define (precedence operator) (caddr operator))

  ;; The least precedence that an operand on the LEFT? or the right can have without parentheses.
  (define (operand-precedence operator left?)
    (+ (precedence operator) (if (eq? left? (eq? (cadr operator) 'expt)) 1 0)))

  ;;; Reads a formula such as "3*x^2 - sin(x)". The functions are sin, cos, exp and log.
  (define (parse text)
    (define tokens (tokenize text))
    (define (peek) (and (pair? tokens) (car tokens)))
    (define (advance!) (let ([token (peek)]) (when token (set! tokens (cdr tokens))) token))
    (define (fail wanted token) (error 'parse (string-append "expected " wanted) (or token 'end-of-text)))
    (define (operand)
      (let ([token (advance!)])
        (cond [(or (number? token) (eq? token 'x)) token]
              [(memq token '(sin cos exp log)) (list token (operand))]
              [(eqv? token #\-) (list '* -1 (formula 3))]
              [(eqv? token #\()
               (let ([inner (formula 1)])
                 (if (eqv? (peek) #\)) (begin (advance!) inner) (fail "a closing parenthesis" (peek))))]
              [else (fail "a number, x or a function" token)])))
    (define (formula least)
      (let extend ([left (operand)])
        (let ([operator (assv (peek) operators)])
          (cond [(and operator (>= (precedence operator) least))
                 (advance!)
                 (extend (list (cadr operator) left (formula (operand-precedence operator #f))))]
                [else left]))))
    (let ([whole (formula 1)])
      (if (peek) (fail "an operator" (peek)) whole)))

  ;;; Writes a formula with no more parentheses than it needs.
  (define (formula->string formula)
    (let show ([formula formula] [least 1])
      (define (enclose needed? . parts)
        (let ([text (apply string-append parts)])
          (if needed? (string-append "(" text ")") text)))
      (cond [(number? formula)
             (enclose (and (> least 2) (or (negative? formula) (not (integer? formula)))) (number->string formula))]
            [(symbol? formula) (symbol->string formula)]
            [(find (lambda (operator) (eq? (cadr operator) (car formula))) operators)
             => (lambda (operator)
                  (enclose (< (precedence operator) least)
                           (show (cadr formula) (operand-precedence operator #t))
                           (if (= (precedence operator) 1)
                               (string #\space (car operator) #\space)
                               (string (car operator)))
                           (show (caddr formula) (operand-precedence operator #f))))]
            [else (string-append (symbol->string (car formula)) (enclose #t (show (cadr formula) 1)))]))))
