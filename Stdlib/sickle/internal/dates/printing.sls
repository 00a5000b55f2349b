#!r6rs
;;; Dates as text. The names are English in every culture.
(library (sickle internal dates printing)
  (export date->string)
  (import (rnrs) (sickle internal arguments) (sickle internal dates calendar)
          (except (sickle internal chez measurement times) date-year-day))

  (define-with-defaults (date->string date) ([template "~c"])
    (check-argument 'date->string date? date "a date")
    (check-argument 'date->string string? template "a string")
    (call-with-string-output-port
      (lambda (port)
        (let next ([rest (string->list template)])
          (cond [(null? rest)]
                [(not (char=? (car rest) #\~)) (put-char port (car rest)) (next (cdr rest))]
                [(and (pair? (cdr rest)) (field date (cadr rest)))
                 => (lambda (text) (put-string port text) (next (cddr rest)))]
                [else (assertion-violation 'date->string "unknown directive" template (list->string rest))])))))

  (define-with-defaults (padded number) ([width 2] [padding #\0])
    (let ([digits (number->string number)])
      (string-append (make-string (max 0 (- width (string-length digits))) padding) digits)))

  ;; The text for one directive, or #f.
  (define (field date letter)
    (define (clock-hour) (+ (mod (- (date-hour date) 1) 12) 1))
    (case letter
      [(#\~) "~"]
      [(#\n) "\n"]
      [(#\t) "\t"]
      [(#\a) (abbreviate (field date #\A))]
      [(#\A) (list-ref day-names (date-week-day date))]
      [(#\b #\h) (abbreviate (field date #\B))]
      [(#\B) (list-ref month-names (- (date-month date) 1))]
      [(#\d) (padded (date-day date))]
      [(#\e) (padded (date-day date) 2 #\space)]
      [(#\f) (string-append (number->string (date-second date)) "." (fraction (date-nanosecond date) 9))]
      [(#\H) (padded (date-hour date))]
      [(#\I) (padded (clock-hour))]
      [(#\j) (padded (date-year-day date) 3)]
      [(#\k) (padded (date-hour date) 2 #\space)]
      [(#\l) (padded (clock-hour) 2 #\space)]
      [(#\m) (padded (date-month date))]
      [(#\M) (padded (date-minute date))]
      [(#\N) (padded (date-nanosecond date) 9)]
      [(#\p) (if (< (date-hour date) 12) "AM" "PM")]
      [(#\s) (number->string (time-second (date->time-utc date)))]
      [(#\S) (padded (date-second date))]
      [(#\U) (padded (date-week-number date 0))]
      [(#\V) (padded (iso-week-number date))]
      [(#\w) (number->string (date-week-day date))]
      [(#\W) (padded (date-week-number date 1))]
      [(#\y) (padded (mod (date-year date) 100))]
      [(#\Y) (padded (date-year date) 4)]
      [(#\z) (zone (date-zone-offset date))]
      [(#\Z) (or (date-zone-name date) (field date #\z))]
      [(#\c) (date->string date "~a ~b ~d ~H:~M:~S~z ~Y")]
      [(#\D #\x) (date->string date "~m/~d/~y")]
      [(#\r) (date->string date "~I:~M:~S ~p")]
      [(#\T #\X #\3) (date->string date "~H:~M:~S")]
      [(#\1) (date->string date "~Y-~m-~d")]
      [(#\2) (date->string date "~3~z")]
      [(#\4) (date->string date "~1T~2")]
      [(#\5) (date->string date "~1T~3")]
      [else #f]))

  ;; Without trailing zeros, but at least one digit.
  (define (fraction number width)
    (if (and (> width 1) (zero? (mod number 10)))
        (fraction (div number 10) (- width 1))
        (padded number width)))

  (define (zone offset)
    (let-values ([(hours minutes) (div-and-mod (div (abs offset) 60) 60)])
      (if (zero? offset) "Z" (string-append (if (negative? offset) "-" "+") (padded hours) (padded minutes))))))
