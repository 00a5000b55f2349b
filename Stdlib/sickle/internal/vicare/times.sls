#!r6rs
;;; Vicare's time objects: immutable spans with nanosecond resolution. They are disjoint from Chez Scheme's.
(library (sickle internal vicare times)
  (export <time> make-time time? list-of-times? time-seconds time-nanoseconds time-ratnum time-flonum
          time-addition time-difference time=? time!=? time<? time<=? time>? time>=? time-max time-min
          make-epoch-time epoch-time? current-time faraway-time epoch-time-addition epoch-time-subtraction)
  (import (rnrs) (sickle internal arguments)
          (prefix (only (sickle internal core) current-time time-second time-nanosecond) clock:))

  (define nanoseconds/second 1000000000)
  (define seconds/megasecond 1000000)

  (define (total-nanoseconds who megaseconds seconds nanoseconds)
    (define (checked part) (check-argument who exact-integer? part "an exact integer"))
    (+ (* (+ (* (checked megaseconds) seconds/megasecond) (checked seconds)) nanoseconds/second)
       (checked nanoseconds)))

  (define-record-type (<time> make-time time?)
    (nongenerative vicare:time)
    (fields (immutable nanoseconds time-total))
    (protocol
      (lambda (new)
        (case-lambda
          [(seconds nanoseconds) (new (total-nanoseconds 'make-time 0 seconds nanoseconds))]
          [(megaseconds seconds nanoseconds) (new (total-nanoseconds 'make-time megaseconds seconds nanoseconds))]))))

  ;; A moment, as the span since the start of 1970 in UTC.
  (define-record-type (<epoch-time> make-epoch-time epoch-time?)
    (nongenerative vicare:epoch-time)
    (parent <time>)
    (protocol
      (lambda (make-span)
        (lambda (seconds nanoseconds)
          ((make-span 0 (total-nanoseconds 'make-epoch-time 0 seconds nanoseconds)))))))

  (define (total who time)
    (time-total (check-argument who time? time "a time")))

  (define (totals who times)
    (map (lambda (time) (total who time)) times))

  (define (list-of-times? object)
    (and (list? object) (for-all time? object)))

  (define (time-seconds time) (div (total 'time-seconds time) nanoseconds/second))
  (define (time-nanoseconds time) (mod (total 'time-nanoseconds time) nanoseconds/second))
  (define (time-ratnum time) (/ (total 'time-ratnum time) nanoseconds/second))
  (define (time-flonum time) (inexact (/ (total 'time-flonum time) nanoseconds/second)))

  (define (time-addition time . others)
    (make-time 0 (apply + (totals 'time-addition (cons time others)))))

  (define (time-difference time . others)
    (make-time 0 (apply - (totals 'time-difference (cons time others)))))

  (define (ordered? in-order? numbers)
    (or (null? (cdr numbers)) (apply in-order? numbers)))

  (define (time=? time . others) (ordered? = (totals 'time=? (cons time others))))
  (define (time<? time . others) (ordered? < (totals 'time<? (cons time others))))
  (define (time<=? time . others) (ordered? <= (totals 'time<=? (cons time others))))
  (define (time>? time . others) (ordered? > (totals 'time>? (cons time others))))
  (define (time>=? time . others) (ordered? >= (totals 'time>=? (cons time others))))

  ;; No two are equal. A lone time differs from nothing, so it gives #f.
  (define (time!=? time . others)
    (let ([numbers (totals 'time!=? (cons time others))])
      (and (pair? others) (apply < (list-sort < numbers)))))

  (define (extreme who beyond? time others)
    (fold-left (lambda (best time) (if (beyond? (total who time) (time-total best)) time best))
               (check-argument who time? time "a time")
               others))

  (define (time-max time . others) (extreme 'time-max > time others))
  (define (time-min time . others) (extreme 'time-min < time others))

  (define (current-time)
    (let ([now (clock:current-time)])
      (make-epoch-time (clock:time-second now) (clock:time-nanosecond now))))

  ;; Some thirty billion years ahead.
  (define (faraway-time)
    (make-epoch-time (expt 10 18) 0))

  (define (shift who move moment span)
    (check-argument who epoch-time? moment "an epoch time")
    (make-epoch-time 0 (move (time-total moment) (total who span))))

  (define (epoch-time-addition moment span) (shift 'epoch-time-addition + moment span))
  (define (epoch-time-subtraction moment span) (shift 'epoch-time-subtraction - moment span)))
