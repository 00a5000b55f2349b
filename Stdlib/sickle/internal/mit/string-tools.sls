#!r6rs
;;; The procedures of (mit strings) that take keyword options and make a joiner, splitter, padder or trimmer.
(library (sickle internal mit string-tools)
  (export string-joiner string-joiner* string-splitter string-padder string-trimmer)
  (import (rnrs) (sickle internal arguments) (sickle internal char-sets)
          (only (sickle internal mit string-cutting) trim)
          (only (sickle internal core) $require-string make-list string-grapheme-count string-grapheme-span))

  ;; OPTIONS alternates names and values. The result is an association list.
  (define (parse-options who options names)
    (let parse ([rest options] [parsed '()])
      (cond [(null? rest) parsed]
            [(not (memq (car rest) names)) (assertion-violation who "unknown option" (car rest))]
            [(assq (car rest) parsed) (assertion-violation who "the option is given twice" (car rest))]
            [(null? (cdr rest)) (assertion-violation who "the option has no value" (car rest))]
            [else (parse (cddr rest) (cons (cons (car rest) (cadr rest)) parsed))])))

  (define-syntax let-options
    (syntax-rules ()
      [(_ who options ([name default] ...) body ...)
       (let ([parsed (parse-options who options '(name ...))])
         (let ([name (cond [(assq 'name parsed) => cdr] [else default])] ...)
           body ...))]))

  (define (joiner who options)
    (let-options who options ([infix ""] [prefix ""] [suffix ""])
      (for-each (lambda (text) ($require-string who text)) (list infix prefix suffix))
      (lambda (texts)
        (define (add text pieces)
          ($require-string who text)
          (cons* prefix text suffix (if (null? pieces) '() (cons infix pieces))))
        (apply string-append (fold-right add '() (check-argument who list? texts "a list"))))))

  (define (string-joiner* . options)
    (joiner 'string-joiner* options))

  (define (string-joiner . options)
    (let ([join (joiner 'string-joiner options)])
      (lambda texts (join texts))))

  ;; There are no slices, so copy? changes nothing, here or in a trimmer.
  (define (string-splitter . options)
    (let-options 'string-splitter options ([delimiter char-whitespace?] [allow-runs? #t] [copy? #f])
      (define delimiter? (char-matcher 'string-splitter delimiter))
      (define-with-defaults (split text) ([start 0] [end ($require-string 'string-splitter text)])
        (define (add from to parts)
          (if (and allow-runs? (fx=? from to)) parts (cons (substring text from to) parts)))
        (check-range 'string-splitter text ($require-string 'string-splitter text) start end)
        (let scan ([from start] [index start] [parts '()])
          (cond [(fx=? index end) (reverse (add from end parts))]
                [(delimiter? (string-ref text index)) (scan (fx+ index 1) (fx+ index 1) (add from index parts))]
                [else (scan from (fx+ index 1) parts)])))
      split))

  (define (one-grapheme? object)
    (and (string? object) (fx=? (string-grapheme-count object) 1)))

  (define (index-after-graphemes text count)
    (do ([count count (fx- count 1)] [index 0 (fx+ index (string-grapheme-span text index))])
        [(fxzero? count) index]))

  (define (side? object)
    (memq object '(leading trailing)))

  ;; Widths count grapheme clusters, so that clipping never parts a letter from its accent.
  (define (string-padder . options)
    (let-options 'string-padder options ([where 'leading] [fill-with " "] [clip? #t])
      (define leading? (eq? (check-argument 'string-padder side? where "leading or trailing") 'leading))
      (check-argument 'string-padder one-grapheme? fill-with "a string of one grapheme cluster")
      (lambda (text width)
        (let* ([size ($require-string 'string-padder text)]
               [excess (fx- (string-grapheme-count text) (check-argument 'string-padder index? width "a length"))])
          (cond [(fxnegative? excess)
                 (let ([padding (apply string-append (make-list (fx- excess) fill-with))])
                   (if leading? (string-append padding text) (string-append text padding)))]
                [(not clip?) (string-copy text)]
                [leading? (substring text (index-after-graphemes text excess) size)]
                [else (substring text 0 (index-after-graphemes text width))])))))

  (define (string-trimmer . options)
    (let-options 'string-trimmer options ([where 'both] [to-trim char-whitespace?] [copy? #f])
      (unless (or (side? where) (eq? where 'both))
        (assertion-violation 'string-trimmer "not leading, trailing or both" where))
      (let ([unwanted? (char-matcher 'string-trimmer to-trim)])
        (lambda (text) (trim 'string-trimmer text where unwanted?))))))
