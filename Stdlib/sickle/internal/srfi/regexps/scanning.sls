#!r6rs
;;; The procedures that go through the successive matches in a string. SRFI 115.
(library (sickle internal srfi regexps scanning)
  (export regexp-fold regexp-extract regexp-split regexp-partition regexp-replace regexp-replace-all)
  (import (rnrs) (sickle internal arguments) (sickle internal optional-ranges)
          (only (sickle internal core) $require-procedure $require-string)
          (sickle internal srfi regexps matching) (sickle internal srfi regexps subjects))

  (define (match-start match) (regexp-match-submatch-start match 0))
  (define (match-end match) (regexp-match-submatch-end match 0))
  (define (empty-match? match) (fx=? (match-start match) (match-end match)))

  ;; The match after PREVIOUS, which is #f at first. An empty match that touches the previous one does not count.
  (define (next-match re subject previous)
    (let search ([from (if previous (match-end previous) (subject-start subject))])
      (let ([match (and (fx<=? from (subject-end subject)) (find-match re subject from #f))])
        (if (and match previous (fx=? (match-end match) (match-end previous)))
            (search (fx+ from 1))
            match))))

  ;; F and FINISH are told where the last WANTED? match ended.
  (define (fold-matches who wanted? f seed finish re text start end)
    (let ([re (as-regexp who re)] [subject (make-subject text start end)])
      (let scan ([previous #f] [from start] [seed seed])
        (let ([match (next-match re subject previous)])
          (cond [(not match) (finish from seed)]
                [(wanted? match) (scan match (match-end match) (f from match seed))]
                [else (scan match from seed)])))))

  (define-on-string (regexp-fold re f seed text) ([finish (lambda (from match text seed) seed)]) (text start end)
    ($require-procedure 'regexp-fold f)
    ($require-procedure 'regexp-fold finish)
    (fold-matches 'regexp-fold regexp-match?
                  (lambda (from match seed) (f from match text seed))
                  seed
                  (lambda (from seed) (finish from #f text seed))
                  re text start end))

  ;; Cuts the text at its non-empty matches. ADD conses what is wanted of a gap and the match after it.
  (define (cut who add add-last re text start end)
    (fold-matches who (lambda (match) (not (empty-match? match)))
                  (lambda (from match pieces)
                    (add (substring text from (match-start match)) (regexp-match-submatch match 0) pieces))
                  '()
                  (lambda (from pieces) (reverse (add-last (substring text from end) pieces)))
                  re text start end))

  (define-on-string (regexp-extract re text) (text start end)
    (cut 'regexp-extract (lambda (gap match pieces) (cons match pieces)) (lambda (gap pieces) pieces)
         re text start end))

  (define-on-string (regexp-split re text) (text start end)
    (cut 'regexp-split (lambda (gap match pieces) (cons gap pieces)) cons re text start end))

  (define-on-string (regexp-partition re text) (text start end)
    (cut 'regexp-partition
         (lambda (gap match pieces) (cons* match gap pieces))
         (lambda (gap pieces) (if (and (pair? pieces) (string=? gap "")) pieces (cons gap pieces)))
         re text start end))

  (define (substitute who template match text start end)
    (let expand ([template template])
      (cond [(string? template) template]
            [(eq? template 'pre) (substring text start (match-start match))]
            [(eq? template 'post) (substring text (match-end match) end)]
            [(or (symbol? template) (integer? template)) (or (submatch-text who match template) "")]
            [(procedure? template) (check-argument who string? (template match) "a string")]
            [(list? template) (apply string-append (map expand template))]
            [else (assertion-violation who "not a valid substitution" template)])))

  (define (checked-end who text start end)
    (let* ([size ($require-string who text)] [end (or end size)])
      (check-range who text size start end)
      end))

  (define-with-defaults (regexp-replace re text template) ([start 0] [end #f] [count 0])
    (check-argument 'regexp-replace index? count "a valid count")
    (let* ([end (checked-end 'regexp-replace text start end)]
           [re (as-regexp 'regexp-replace re)]
           [subject (make-subject text start end)])
      (let skip ([match (next-match re subject #f)] [left count])
        (cond [(not match) (substring text start end)]
              [(fx>? left 0) (skip (next-match re subject match) (fx- left 1))]
              [else (substitute 'regexp-replace (list 'pre template 'post) match text start end)]))))

  (define-with-defaults (regexp-replace-all re text template) ([start 0] [end #f])
    (let ([end (checked-end 'regexp-replace-all text start end)])
      (fold-matches 'regexp-replace-all regexp-match?
                    (lambda (from match pieces)
                      (cons* (substitute 'regexp-replace-all template match text start end)
                             (substring text from (match-start match))
                             pieces))
                    '()
                    (lambda (from pieces) (apply string-append (reverse (cons (substring text from end) pieces))))
                    re text start end))))
