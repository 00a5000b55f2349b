#!r6rs
;;; Checks an SRE and reduces it to a tree of a few forms. SRFI 115.
;;;
;;;   (char member?)   (test holds?)   (seq tree ...)   (or tree ...)   (repeat least most-or-#f greedy? tree)
;;;   (submatch number tree)   (backref number-or-name same?)   (look behind? wanted? tree)
(library (sickle internal srfi regexps parsing)
  (export parse-sre)
  (import (rnrs) (sickle internal arguments) (sickle internal srfi regexps classes)
          (sickle internal srfi regexps subjects))

  (define grapheme
    `(seq (char ,char?)
          (repeat 0 #f #t (seq (test ,(lambda (subject at) (not (grapheme-boundary? subject at)))) (char ,char?)))
          (test ,grapheme-boundary?)))

  (define bar (string->symbol "|"))

  ;; Gives the tree, and the name or #f of each submatch in order. UNWRAP turns a compiled regexp back into an SRE.
  (define (parse-sre who whole unwrap)
    (define names '())
    (define references '())

    (define (invalid sre) (assertion-violation who "not a valid SRE" sre))

    (define (parse-each sres modes)
      (reverse (fold-left (lambda (trees sre) (cons (parse (unwrap sre) modes) trees)) '() sres)))

    (define (parse-sequence sres modes) (cons 'seq (parse-each sres modes)))

    (define (parse sre modes)
      (cond [(sre->class sre modes) => (lambda (member?) `(char ,member?))]
            [(string? sre) (parse-sequence (string->list sre) modes)]
            [(eq? sre 'word) (parse '(word+ any) modes)]
            [(eq? sre 'grapheme) (if (memq 'ascii modes) (parse 'any modes) grapheme)]
            [(position-test sre (word-class modes)) => (lambda (holds?) `(test ,holds?))]
            [(and (pair? sre) (list? sre)) (parse-form sre (car sre) (cdr sre) modes)]
            [else (invalid sre)]))

    (define (parse-form sre head parts modes)
      (define (operand index valid?)
        (if (and (< index (length parts)) (valid? (list-ref parts index))) (list-ref parts index) (invalid sre)))
      (define (repeat least most greedy? body) `(repeat ,least ,most ,greedy? ,(parse-sequence body modes)))
      (define (repeat-between greedy?)
        (let* ([least (operand 0 index?)]
               [most (operand 1 (lambda (most) (or (not most) (and (index? most) (>= most least)))))])
          (repeat least most greedy? (cddr parts))))
      (define (submatch name body)
        (cond [(capturing? modes)
               (set! names (cons name names))
               (let ([number (length names)]) `(submatch ,number ,(parse-sequence body modes)))]
              [else (parse-sequence body modes)]))
      (define (look behind? wanted?) `(look ,behind? ,wanted? ,(parse-sequence parts modes)))
      (case (if (eq? head bar) 'or head)
        [(: seq) (parse-sequence parts modes)]
        [(or) (cons 'or (parse-each parts modes))]
        [(? optional) (repeat 0 1 #t parts)]
        [(* zero-or-more) (repeat 0 #f #t parts)]
        [(+ one-or-more) (repeat 1 #f #t parts)]
        [(>= at-least) (let ([least (operand 0 index?)]) (repeat least #f #t (cdr parts)))]
        [(= exactly) (let ([count (operand 0 index?)]) (repeat count count #t (cdr parts)))]
        [(** repeated) (repeat-between #t)]
        [(?? non-greedy-optional) (repeat 0 1 #f parts)]
        [(*? non-greedy-zero-or-more) (repeat 0 #f #f parts)]
        [(**? non-greedy-repeated) (repeat-between #f)]
        [($ submatch) (submatch #f parts)]
        [(-> => submatch-named) (let ([name (operand 0 symbol?)]) (submatch name (cdr parts)))]
        [(backref)
         (let ([field (operand 0 (lambda (field) (null? (cdr parts))))])
           (set! references (cons sre references))
           `(backref ,field ,(same-char modes)))]
        [(word) (parse-sequence `(bow ,@parts eow) modes)]
        [(word+) (if (sre->class `(or ,@parts) modes)
                     (parse `(word (+ (and (or alnum #\_) (or ,@parts)))) modes)
                     (invalid sre))]
        [(look-ahead) (look #f #t)]
        [(look-behind) (look #t #t)]
        [(neg-look-ahead) (look #f #f)]
        [(neg-look-behind) (look #t #f)]
        [else (parse-sequence parts (or (modes-after head modes) (invalid sre)))]))

    (define (check-reference sre)
      (let ([field (cadr sre)])
        (unless (if (symbol? field) (memq field names) (and (index? field) (<= 1 field (length names))))
          (assertion-violation who "no such submatch" sre))))

    (let ([tree (parse (unwrap whole) plain-modes)])
      (for-each check-reference references)
      (values tree (reverse names)))))
