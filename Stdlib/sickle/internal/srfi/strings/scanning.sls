#!r6rs
;;; Visiting the characters of a string, and picking out those that fit a character, a set or a predicate. SRFI 13.
(library (sickle internal srfi strings scanning)
  (export string-fold string-fold-right string-for-each string-for-each-index string-any string-every string-index
          string-index-right string-skip string-skip-right string-count string-filter string-delete string-trim
          string-trim-right string-trim-both string-tokenize)
  (import (except (rnrs) string-for-each) (sickle internal char-sets) (sickle internal optional-ranges)
          (only (sickle internal core) $require-procedure)
          (only (sickle internal srfi standard-char-sets) char-set:graphic))

  (define (fold-chars f seed text start end)
    (if (fx<? start end) (fold-chars f (f (string-ref text start) seed) text (fx+ start 1) end) seed))

  (define-on-string (string-fold f seed text) (text start end)
    ($require-procedure 'string-fold f)
    (fold-chars f seed text start end))

  (define-on-string (string-fold-right f seed text) (text start end)
    ($require-procedure 'string-fold-right f)
    (do ([index (fx- end 1) (fx- index 1)]
         [seed seed (f (string-ref text index) seed)])
        ((fx<? index start) seed)))

  (define-on-string (string-for-each f text) (text start end)
    ($require-procedure 'string-for-each f)
    (do ([index start (fx+ index 1)]) ((fx=? index end)) (f (string-ref text index))))

  (define-on-string (string-for-each-index f text) (text start end)
    ($require-procedure 'string-for-each-index f)
    (do ([index start (fx+ index 1)]) ((fx=? index end)) (f index)))

  ;; COMBINE is or, or and. The last test is a tail call.
  (define-syntax define-quantifier
    (syntax-rules ()
      [(_ name combine)
       (define-on-string (name criterion text) (text start end)
         (let ([test (char-matcher 'name criterion)])
           (let scan ([index start])
             (cond [(fx=? index end) (combine)]
                   [(fx=? (fx+ index 1) end) (test (string-ref text index))]
                   [else (combine (test (string-ref text index)) (scan (fx+ index 1)))]))))]))

  (define-quantifier string-any or)
  (define-quantifier string-every and)

  (define (char-rejecter who criterion)
    (let ([fits? (char-matcher who criterion)])
      (lambda (char) (not (fits? char)))))

  (define (first-index wanted? text start end)
    (and (fx<? start end)
         (if (wanted? (string-ref text start)) start (first-index wanted? text (fx+ start 1) end))))

  (define (last-index wanted? text start end)
    (and (fx<? start end)
         (let ([last (fx- end 1)])
           (if (wanted? (string-ref text last)) last (last-index wanted? text start last)))))

  (define-on-string (string-index text criterion) (text start end)
    (first-index (char-matcher 'string-index criterion) text start end))

  (define-on-string (string-index-right text criterion) (text start end)
    (last-index (char-matcher 'string-index-right criterion) text start end))

  (define-on-string (string-skip text criterion) (text start end)
    (first-index (char-rejecter 'string-skip criterion) text start end))

  (define-on-string (string-skip-right text criterion) (text start end)
    (last-index (char-rejecter 'string-skip-right criterion) text start end))

  (define-on-string (string-count text criterion) (text start end)
    (let ([counts? (char-matcher 'string-count criterion)])
      (fold-chars (lambda (char count) (if (counts? char) (fx+ count 1) count)) 0 text start end)))

  (define (keep wanted? text start end)
    (list->string (reverse (fold-chars (lambda (char kept) (if (wanted? char) (cons char kept) kept))
                                       '() text start end))))

  (define-on-string (string-filter criterion text) (text start end)
    (keep (char-matcher 'string-filter criterion) text start end))

  (define-on-string (string-delete criterion text) (text start end)
    (keep (char-rejecter 'string-delete criterion) text start end))

  (define (trim who left? right? criterion text start end)
    (let* ([kept? (char-rejecter who criterion)]
           [start (if left? (or (first-index kept? text start end) end) start)]
           [last (if right? (last-index kept? text start end) (fx- end 1))])
      (substring text start (if last (fx+ last 1) start))))

  (define-on-string (string-trim text) ([criterion char-whitespace?]) (text start end)
    (trim 'string-trim #t #f criterion text start end))

  (define-on-string (string-trim-right text) ([criterion char-whitespace?]) (text start end)
    (trim 'string-trim-right #f #t criterion text start end))

  (define-on-string (string-trim-both text) ([criterion char-whitespace?]) (text start end)
    (trim 'string-trim-both #t #t criterion text start end))

  (define-on-string (string-tokenize text) ([criterion char-set:graphic]) (text start end)
    (let ([inside? (char-matcher 'string-tokenize criterion)] [outside? (char-rejecter 'string-tokenize criterion)])
      (let next ([from start] [tokens '()])
        (let ([first (first-index inside? text from end)])
          (if first
              (let ([past (or (first-index outside? text first end) end)])
                (next past (cons (substring text first past) tokens)))
              (reverse tokens)))))))
