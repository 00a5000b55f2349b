#!r6rs
;;; Times, dates and clocks.
(library (sickle internal chez measurement times)
  (export sleep
          (import (only (sickle internal core) current-time make-time time? copy-time time-type time-second
                        time-nanosecond set-time-type! set-time-second! set-time-nanosecond! time=? time<? time<=?
                        time>? time>=? time-difference time-difference! add-duration add-duration! subtract-duration
                        subtract-duration! cpu-time real-time current-date make-date date? date-nanosecond date-second
                        date-minute date-hour date-day date-month date-year date-week-day date-year-day
                        date-zone-offset date-zone-name date-dst? date-and-time date->time-utc time-utc->date)))
  (import (rnrs) (only (sickle internal core) add-duration current-time time? time-type $sleep-until))

  (define (sleep duration)
    (unless (and (time? duration) (eq? (time-type duration) 'time-duration))
      (assertion-violation 'sleep "not a time of type time-duration" duration))
    (let ([deadline (add-duration (current-time 'time-monotonic) duration)])
      ;; Each turn of the loop lets an interrupt in.
      (do () (($sleep-until deadline))))))
