#!r6rs
;;; The time scales of SRFI 19, and the conversions between any two of them by way of TAI or UTC.
(library (sickle internal dates scales)
  (export time-utc->time-tai time-utc->time-tai! time-utc->time-monotonic time-utc->time-monotonic!
          time-tai->time-utc time-tai->time-utc! time-tai->time-monotonic time-tai->time-monotonic!
          time-monotonic->time-utc time-monotonic->time-utc! time-monotonic->time-tai time-monotonic->time-tai!
          time-utc->julian-day time-tai->julian-day time-monotonic->julian-day date->julian-day
          time-utc->modified-julian-day time-tai->modified-julian-day time-monotonic->modified-julian-day
          date->modified-julian-day julian-day->time-utc julian-day->time-tai julian-day->time-monotonic
          modified-julian-day->time-utc modified-julian-day->time-tai modified-julian-day->time-monotonic
          julian-day->date modified-julian-day->date time-tai->date time-monotonic->date date->time-tai
          date->time-monotonic current-julian-day current-modified-julian-day)
  (import (rnrs) (sickle internal arguments) (sickle internal chez measurement times) (sickle internal lazy))

  (define nanoseconds/second 1000000000)
  (define seconds/day 86400)

  (define (time->seconds who type time)
    (unless (and (time? time) (eq? (time-type time) type))
      (assertion-violation who (string-append "not a time of type " (symbol->string type)) time))
    (+ (time-second time) (/ (time-nanosecond time) nanoseconds/second)))

  (define (seconds->time type seconds)
    (let-values ([(whole part) (div-and-mod (round (* seconds nanoseconds/second)) nanoseconds/second)])
      (make-time type part whole)))

  ;; The months at whose start TAI drew further ahead of UTC: by ten seconds at the first, and by one at each other.
  (define leap-months
    '((1972 1) (1972 7) (1973 1) (1974 1) (1975 1) (1976 1) (1977 1) (1978 1) (1979 1) (1980 1) (1981 7) (1982 7)
      (1983 7) (1985 7) (1988 1) (1990 1) (1991 1) (1992 7) (1993 7) (1994 7) (1996 1) (1997 7) (1999 1) (2006 1)
      (2009 1) (2012 7) (2015 7) (2017 1)))

  ;; Pairs of a UTC second and TAI's lead from then on, latest first.
  (define leaps
    (fold-left (lambda (leaps month)
                 (cons (cons (time-second (date->time-utc (make-date 0 0 0 0 1 (cadr month) (car month) 0)))
                             (+ 10 (length leaps)))
                       leaps))
               '()
               leap-months))

  (define (lead-after begun?)
    (cond [(find begun? leaps) => cdr] [else 0]))

  (define (utc->tai seconds)
    (+ seconds (lead-after (lambda (leap) (>= seconds (car leap))))))

  ;; A leap second has the same UTC time as the second after it.
  (define (tai->utc seconds)
    (- seconds (lead-after (lambda (leap) (>= seconds (+ (car leap) (cdr leap)))))))

  (define (leap-second? tai)
    (= (- (utc->tai (tai->utc tai)) tai) 1))

  ;; The monotonic clock counts from the start of the process.
  (define monotonic-origin
    (delay (let ([age (time->seconds #f 'time-monotonic (current-time 'time-monotonic))])
             (- (time->seconds #f 'time-tai (current-time 'time-tai)) age))))

  (define (day-of-1970 scale)
    (if (eq? scale 'julian-day) 4881175/2 40587))

  ;; Exact seconds of TAI.
  (define (from-scale who scale moment)
    (case scale
      [(time-tai) (time->seconds who scale moment)]
      [(time-utc) (utc->tai (time->seconds who scale moment))]
      [(time-monotonic) (+ (time->seconds who scale moment) (force monotonic-origin))]
      [(date)
       (let ([utc (time->seconds who 'time-utc (date->time-utc (check-argument who date? moment "a date")))])
         (if (= (date-second moment) 60) (+ (utc->tai (- utc 1)) 1) (utc->tai utc)))]
      [else
       (check-argument who rational? moment "a finite real number")
       (utc->tai (* (- (exact moment) (day-of-1970 scale)) seconds/day))]))

  (define (to-scale scale tai)
    (case scale
      [(time-tai) (seconds->time scale tai)]
      [(time-utc) (seconds->time scale (tai->utc tai))]
      [(time-monotonic) (seconds->time scale (- tai (force monotonic-origin)))]
      [else (+ (/ (tai->utc tai) seconds/day) (day-of-1970 scale))]))

  (define (tai->date tai . offset)
    (if (leap-second? tai)
        (let ([before (apply tai->date (- tai 1) offset)])
          (make-date (date-nanosecond before) (+ (date-second before) 1) (date-minute before) (date-hour before)
                     (date-day before) (date-month before) (date-year before) (date-zone-offset before)))
        (apply time-utc->date (to-scale 'time-utc tai) offset)))

  (define-syntax define-conversions
    (syntax-rules ()
      [(_ from [to . names] ...) (begin (define-conversion from to . names) ...)]))

  (define-syntax define-conversion
    (syntax-rules (date)
      [(_ from date name)
       (define name
         (case-lambda
           [(moment) (tai->date (from-scale 'name 'from moment))]
           [(moment offset)
            (tai->date (from-scale 'name 'from moment) (check-argument 'name offset? offset "a time-zone offset"))]))]
      [(_ from to name ...) (begin (define (name moment) (to-scale 'to (from-scale 'name 'from moment))) ...)]))

  (define (offset? object)
    (and (fixnum? object) (<= (abs object) seconds/day)))

  (define-conversions time-utc
    [time-tai time-utc->time-tai time-utc->time-tai!]
    [time-monotonic time-utc->time-monotonic time-utc->time-monotonic!]
    [julian-day time-utc->julian-day]
    [modified-julian-day time-utc->modified-julian-day])

  (define-conversions time-tai
    [time-utc time-tai->time-utc time-tai->time-utc!]
    [time-monotonic time-tai->time-monotonic time-tai->time-monotonic!]
    [julian-day time-tai->julian-day]
    [modified-julian-day time-tai->modified-julian-day]
    [date time-tai->date])

  (define-conversions time-monotonic
    [time-utc time-monotonic->time-utc time-monotonic->time-utc!]
    [time-tai time-monotonic->time-tai time-monotonic->time-tai!]
    [julian-day time-monotonic->julian-day]
    [modified-julian-day time-monotonic->modified-julian-day]
    [date time-monotonic->date])

  (define-conversions date
    [time-tai date->time-tai]
    [time-monotonic date->time-monotonic]
    [julian-day date->julian-day]
    [modified-julian-day date->modified-julian-day])

  (define-conversions julian-day
    [time-utc julian-day->time-utc]
    [time-tai julian-day->time-tai]
    [time-monotonic julian-day->time-monotonic]
    [date julian-day->date])

  (define-conversions modified-julian-day
    [time-utc modified-julian-day->time-utc]
    [time-tai modified-julian-day->time-tai]
    [time-monotonic modified-julian-day->time-monotonic]
    [date modified-julian-day->date])

  (define (current-julian-day) (time-utc->julian-day (current-time)))
  (define (current-modified-julian-day) (time-utc->modified-julian-day (current-time))))
