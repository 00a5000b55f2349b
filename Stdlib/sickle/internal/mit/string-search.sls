#!r6rs
;;; Finding one string in another, for (mit strings).
(library (sickle internal mit string-search)
  (export string-search-forward string-search-backward string-search-all substring?
          string-match-forward string-match-backward)
  (import (rnrs) (sickle internal arguments) (only (sickle internal core) $require-string))

  ;; How many characters agree, up to LIMIT, going by STEP from index I of A and index J of B.
  (define (agreement a i b j step limit)
    (let count ([agreed 0] [i i] [j j])
      (if (and (fx<? agreed limit) (char=? (string-ref a i) (string-ref b j)))
          (count (fx+ agreed 1) (fx+ i step) (fx+ j step))
          agreed)))

  (define (occurs-at? pattern text index)
    (fx=? (agreement pattern 0 text index 1 (string-length pattern)) (string-length pattern)))

  ;; The last index at which a match could begin.
  (define (last-start who pattern text start end)
    (let ([size ($require-string who pattern)])
      (check-range who text ($require-string who text) start end)
      (fx- end size)))

  (define (search-forward who pattern text start end)
    (let ([last (last-start who pattern text start end)])
      (let try ([index start])
        (and (fx<=? index last)
             (if (occurs-at? pattern text index) index (try (fx+ index 1)))))))

  (define-with-defaults (string-search-forward pattern text)
      ([start 0] [end ($require-string 'string-search-forward text)])
    (search-forward 'string-search-forward pattern text start end))

  (define (substring? pattern text)
    (and (search-forward 'substring? pattern text 0 ($require-string 'substring? text)) #t))

  ;; The result is the index after the match.
  (define-with-defaults (string-search-backward pattern text)
      ([start 0] [end ($require-string 'string-search-backward text)])
    (let try ([index (last-start 'string-search-backward pattern text start end)])
      (and (fx>=? index start)
           (if (occurs-at? pattern text index) (fx+ index (string-length pattern)) (try (fx- index 1))))))

  (define-with-defaults (string-search-all pattern text) ([start 0] [end ($require-string 'string-search-all text)])
    (do ([index (last-start 'string-search-all pattern text start end) (fx- index 1)]
         [found '() (if (occurs-at? pattern text index) (cons index found) found)])
        [(fx<? index start) found]))

  (define (shorter-length who a b)
    (fxmin ($require-string who a) ($require-string who b)))

  (define (string-match-forward a b)
    (agreement a 0 b 0 1 (shorter-length 'string-match-forward a b)))

  (define (string-match-backward a b)
    (let ([limit (shorter-length 'string-match-backward a b)])
      (agreement a (fx- (string-length a) 1) b (fx- (string-length b) 1) -1 limit))))
