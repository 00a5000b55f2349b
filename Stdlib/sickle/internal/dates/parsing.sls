#!r6rs
;;; Dates from text.
(library (sickle internal dates parsing)
  (export string->date)
  (import (rnrs) (sickle internal arguments) (sickle internal dates calendar)
          (only (sickle internal chez measurement times) make-date current-date date-year))

  (define (digit? char) (char<=? #\0 char #\9))

  ;; The year with these last two digits that is within fifty of this one.
  (define (nearest-year digits)
    (let ([earliest (- (date-year (current-date)) 49)])
      (+ earliest (mod (- digits earliest) 100))))

  (define (string->date text template)
    (define input (open-string-input-port (check-argument 'string->date string? text "a string")))
    (define (fail message) (assertion-violation 'string->date message text template))
    (define (mismatch) (fail "the text does not match the template"))

    (define (next-is? wanted?)
      (let ([char (lookahead-char input)])
        (and (char? char) (wanted? char))))
    (define (accept? char)
      (and (next-is? (lambda (next) (char=? next char))) (get-char input)))
    (define (take-while wanted? most)
      (do ([chars '() (cons (get-char input) chars)] [count 0 (+ count 1)])
          [(or (eqv? count most) (not (next-is? wanted?))) (list->string (reverse chars))]))
    (define (skip-to wanted?)
      (take-while (lambda (char) (not (wanted? char))) #f))

    (define (number width)
      (or (string->number (take-while digit? width)) (mismatch)))
    (define (next-number width) (skip-to digit?) (number width))
    (define (blank-padded-number) (number (if (accept? #\space) 1 2)))
    (define (nanoseconds)
      (skip-to digit?)
      (let ([digits (take-while digit? 9)])
        (* (or (string->number digits) (mismatch)) (expt 10 (- 9 (string-length digits))))))
    (define (name-position names)
      (skip-to char-alphabetic?)
      (let* ([word (take-while char-alphabetic? #f)]
             [tail (or (memp (lambda (name) (string-ci=? name word)) names) (mismatch))])
        (+ (- (length names) (length tail)) 1)))
    (define (zone)
      (if (or (accept? #\Z) (accept? #\z))
          0
          (let* ([sign (cond [(accept? #\+) 1] [(accept? #\-) -1] [else (mismatch)])]
                 [hours (number 2)]
                 [minutes (begin (accept? #\:) (number 2))])
            (* sign 60 (+ (* 60 hours) minutes)))))

    ;; Adds what one directive reads to an association list.
    (define (directive letter fields)
      (define (with name value) (cons (cons name value) fields))
      (case letter
        [(#\~) (if (accept? #\~) fields (mismatch))]
        [(#\a) (with 'week-day (name-position (map abbreviate day-names)))]
        [(#\A) (with 'week-day (name-position day-names))]
        [(#\b #\h) (with 'month (name-position (map abbreviate month-names)))]
        [(#\B) (with 'month (name-position month-names))]
        [(#\d) (with 'day (next-number 2))]
        [(#\e) (with 'day (blank-padded-number))]
        [(#\H) (with 'hour (next-number 2))]
        [(#\k) (with 'hour (blank-padded-number))]
        [(#\m) (with 'month (next-number 2))]
        [(#\M) (with 'minute (next-number 2))]
        [(#\N) (with 'nanosecond (nanoseconds))]
        [(#\S) (with 'second (next-number 2))]
        [(#\y) (with 'year (nearest-year (number 2)))]
        [(#\Y) (with 'year (next-number 4))]
        [(#\z) (with 'offset (zone))]
        [(#\1) (scan (string->list "~Y-~m-~d") fields)]
        [(#\2) (scan (string->list "~3~z") fields)]
        [(#\3) (scan (string->list "~H:~M:~S") fields)]
        [(#\4) (scan (string->list "~1T~2") fields)]
        [(#\5) (scan (string->list "~1T~3") fields)]
        [else (fail "the template has an unknown directive")]))
    (define (scan rest fields)
      (cond [(null? rest) fields]
            [(not (char=? (car rest) #\~)) (if (accept? (car rest)) (scan (cdr rest) fields) (mismatch))]
            [(null? (cdr rest)) (fail "the template ends inside a directive")]
            [else (scan (cddr rest) (directive (cadr rest) fields))]))

    (let ([fields (scan (string->list (check-argument 'string->date string? template "a string")) '())])
      (define (optional name) (cond [(assq name fields) => cdr] [else 0]))
      (define (required name) (cdr (or (assq name fields) (fail "the template lacks the day, month or year"))))
      (let ([arguments (append (map optional '(nanosecond second minute hour))
                               (map required '(day month year))
                               (if (assq 'offset fields) (list (optional 'offset)) '()))])
        (guard (invalid [(assertion-violation? invalid) (fail "there is no such date")])
          (apply make-date arguments))))))
