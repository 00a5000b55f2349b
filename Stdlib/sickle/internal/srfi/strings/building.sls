#!r6rs
;;; Making strings: by cutting, joining, unfolding and repeating. SRFI 13.
(library (sickle internal srfi strings building)
  (export string-null? substring/shared string-take string-drop string-take-right string-drop-right string-pad
          string-pad-right string-concatenate string-concatenate/shared string-concatenate-reverse
          string-concatenate-reverse/shared string-join reverse-list->string string-tabulate string-unfold
          string-unfold-right xsubstring string-xcopy!)
  (import (rnrs) (sickle internal arguments) (sickle internal optional-ranges)
          (only (sickle internal core)
            $require-list $require-procedure $require-string mutable-string? r7rs:string-copy string-copy!))

  (define (string-null? text) (fx=? ($require-string 'string-null? text) 0))

  (define-on-string (substring/shared text) (text start end) (substring text start end))

  ;; How many characters TEXT has besides COUNT of them.
  (define (spare who text count)
    (let ([size ($require-string who text)])
      (if (and (index? count) (fx<=? count size))
          (fx- size count)
          (assertion-violation who "not a valid count for the string" count text))))

  (define (string-take text count) (spare 'string-take text count) (substring text 0 count))
  (define (string-drop text count) (spare 'string-drop text count) (r7rs:string-copy text count))
  (define (string-take-right text count) (r7rs:string-copy text (spare 'string-take-right text count)))
  (define (string-drop-right text count) (substring text 0 (spare 'string-drop-right text count)))

  (define (padding who width char size)
    (check-argument who index? width "a valid length")
    (make-string (fxmax 0 (fx- width size)) (check-argument who char? char "a character")))

  (define-on-string (string-pad text width) ([char #\space]) (text start end)
    (let ([fill (padding 'string-pad width char (fx- end start))])
      (string-append fill (substring text (fxmax start (fx- end width)) end))))

  (define-on-string (string-pad-right text width) ([char #\space]) (text start end)
    (let ([fill (padding 'string-pad-right width char (fx- end start))])
      (string-append (substring text start (fxmin end (fx+ start width))) fill)))

  (define (concatenate who texts)
    ($require-list who texts)
    (let ([whole (make-string (fold-left (lambda (size text) (fx+ size ($require-string who text))) 0 texts))])
      (fold-left (lambda (at text) (string-copy! whole at text) (fx+ at (string-length text))) 0 texts)
      whole))

  (define (string-concatenate texts) (concatenate 'string-concatenate texts))
  (define (string-concatenate/shared texts) (concatenate 'string-concatenate/shared texts))

  (define-syntax define-reverse-concatenation
    (syntax-rules ()
      [(_ name)
       (define-with-defaults (name texts) ([final ""] [end ($require-string 'name final)])
         ($require-list 'name texts)
         (check-range 'name final ($require-string 'name final) 0 end)
         (concatenate 'name (reverse (cons (substring final 0 end) texts))))]))

  (define-reverse-concatenation string-concatenate-reverse)
  (define-reverse-concatenation string-concatenate-reverse/shared)

  (define-with-defaults (string-join texts) ([delimiter " "] [grammar 'infix])
    ($require-list 'string-join texts)
    ($require-string 'string-join delimiter)
    (let ([prefixed (fold-left (lambda (pieces text) (cons* delimiter text pieces)) '() (reverse texts))])
      (concatenate 'string-join
        (cond [(not (memq grammar '(infix strict-infix prefix suffix)))
               (assertion-violation 'string-join "not infix, strict-infix, prefix or suffix" grammar)]
              [(pair? texts)
               (case grammar
                 [(prefix) prefixed]
                 [(suffix) (append (cdr prefixed) (list delimiter))]
                 [else (cdr prefixed)])]
              [(eq? grammar 'strict-infix) (assertion-violation 'string-join "strict-infix needs a string" texts)]
              [else '()]))))

  (define (checked-char who char) (check-argument who char? char "a character"))

  (define (reverse-list->string chars)
    ($require-list 'reverse-list->string chars)
    (list->string (fold-left (lambda (rest char) (cons (checked-char 'reverse-list->string char) rest)) '() chars)))

  (define (string-tabulate make-char size)
    ($require-procedure 'string-tabulate make-char)
    (check-argument 'string-tabulate index? size "a valid length")
    (do ([index 0 (fx+ index 1)]
         [chars '() (cons (checked-char 'string-tabulate (make-char index)) chars)])
        ((fx=? index size) (list->string (reverse chars)))))

  ;; Gives the characters, last first, and the final string.
  (define (unfold who done? make-char next seed make-final)
    (for-each (lambda (f) ($require-procedure who f)) (list done? make-char next make-final))
    (let loop ([seed seed] [chars '()])
      (if (done? seed)
          (values chars (make-final seed))
          (let ([char (checked-char who (make-char seed))])
            (loop (next seed) (cons char chars))))))

  (define-with-defaults (string-unfold done? make-char next seed) ([base ""] [make-final (lambda (seed) "")])
    (let-values ([(chars final) (unfold 'string-unfold done? make-char next seed make-final)])
      (concatenate 'string-unfold (list base (list->string (reverse chars)) final))))

  (define-with-defaults (string-unfold-right done? make-char next seed) ([base ""] [make-final (lambda (seed) "")])
    (let-values ([(chars final) (unfold 'string-unfold-right done? make-char next seed make-final)])
      (concatenate 'string-unfold-right (list final (list->string chars) base))))

  ;; A stretch of the endless repetition of a part of TEXT. Without TO, it is as long as that part.
  (define (repetition who text from to start end)
    (let* ([period (fx- end start)]
           [from (check-argument who exact-integer? from "an exact integer")]
           [to (or to (+ from period))])
      (unless (and (exact-integer? to) (index? (- to from)))
        (assertion-violation who "invalid start and end" from to))
      (when (and (fx=? period 0) (< from to))
        (assertion-violation who "cannot repeat an empty string" text))
      (string-tabulate (lambda (index) (string-ref text (fx+ start (mod (+ from index) period)))) (- to from))))

  (define-on-string (xsubstring text from) ([to #f]) (text start end)
    (repetition 'xsubstring text from to start end))

  (define-on-string (string-xcopy! target at text from) ([to #f]) (text start end)
    (check-argument 'string-xcopy! mutable-string? target "a mutable string")
    (check-argument 'string-xcopy! index? at "an index")
    (let ([stretch (repetition 'string-xcopy! text from to start end)])
      (check-range 'string-xcopy! target (string-length target) at (+ at (string-length stretch)))
      (string-copy! target at stretch))))
