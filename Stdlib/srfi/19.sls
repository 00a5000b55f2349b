#!r6rs
;;; SRFI 19: times and dates. The objects are those of (chezscheme).
(library (srfi :19)
  (export time-duration time-monotonic time-process time-tai time-thread time-utc time-resolution
          current-time make-time time? copy-time time-type time-second time-nanosecond set-time-type! set-time-second!
          set-time-nanosecond! time=? time<? time<=? time>? time>=? time-difference time-difference! add-duration
          add-duration! subtract-duration subtract-duration! current-date make-date date? date-nanosecond date-second
          date-minute date-hour date-day date-month date-year date-zone-offset date-year-day date-week-day
          date-week-number date->time-utc time-utc->date
          (import (sickle internal dates parsing) (sickle internal dates printing) (sickle internal dates scales)))
  (import (rnrs) (sickle internal dates calendar) (except (sickle internal chez measurement times) date-year-day)
          (sickle internal arguments))

  (define time-duration 'time-duration)
  (define time-monotonic 'time-monotonic)
  (define time-process 'time-process)
  (define time-tai 'time-tai)
  (define time-thread 'time-thread)
  (define time-utc 'time-utc)

  ;; Every .NET clock is read in ticks of 100 nanoseconds.
  (define-with-defaults (time-resolution) ([type time-utc])
    (if (memq type (list time-duration time-monotonic time-process time-tai time-thread time-utc))
        100
        (assertion-violation 'time-resolution "not a time type" type))))
