#!r6rs
;;; Days, weeks and months, as SRFI 19 counts and names them.
(library (sickle internal dates calendar)
  (export date-year-day date-week-number iso-week-number day-names month-names abbreviate)
  (import (rnrs) (sickle internal arguments)
          (rename (sickle internal chez measurement times) (date-year-day days-since-new-year)))

  (define day-names '("Sunday" "Monday" "Tuesday" "Wednesday" "Thursday" "Friday" "Saturday"))

  (define month-names
    '("January" "February" "March" "April" "May" "June" "July" "August" "September" "October" "November" "December"))

  (define (abbreviate name) (substring name 0 3))

  (define (date-year-day date)
    (+ (days-since-new-year date) 1))

  ;; The days before the year's first FIRST-DAY are in week 0.
  (define (date-week-number date first-day)
    (check-argument 'date-week-number date? date "a date")
    (check-argument 'date-week-number (lambda (day) (and (index? day) (< day 7))) first-day "a day from 0 to 6")
    (div (+ (days-since-new-year date) 7 (- (mod (- (date-week-day date) first-day) 7))) 7))

  (define (days-in-year year)
    (if (zero? (mod year (if (zero? (mod year 100)) 400 4))) 366 365))

  ;; In ISO 8601 a week starts on Monday, and belongs to the year of its Thursday.
  (define (iso-week-number date)
    (let ([thursday (+ (days-since-new-year date) 3 (- (mod (- (date-week-day date) 1) 7)))] [year (date-year date)])
      (cond [(negative? thursday) (+ (div (+ thursday (days-in-year (- year 1))) 7) 1)]
            [(>= thursday (days-in-year year)) 1]
            [else (+ (div thursday 7) 1)]))))
