#!r6rs
;;; Running totals of time and memory, and the time form.
(library (sickle internal chez measurement statistics)
  (export time statistics display-statistics make-sstats sstats? sstats-difference sstats-print
          sstats-cpu sstats-real sstats-bytes sstats-gc-count sstats-gc-cpu sstats-gc-real sstats-gc-bytes
          set-sstats-cpu! set-sstats-real! set-sstats-bytes! set-sstats-gc-count! set-sstats-gc-cpu!
          set-sstats-gc-real! set-sstats-gc-bytes!
          (import (only (sickle internal core) bytes-allocated bytes-deallocated initial-bytes-allocated collections
                        current-memory-bytes maximum-memory-bytes reset-maximum-memory-bytes!)))
  (import (rnrs) (only (sickle internal control) parameterize)
          (only (sickle internal chez ports current) console-output-port)
          (only (sickle internal chez text) print-length print-level)
          (only (sickle internal core) bytes-deallocated collections current-time fprintf time? time-difference
                $bytes-ever-allocated $time->seconds-text))

  (define (require-time who value)
    (if (time? value) value (assertion-violation who "not a time" value)))

  (define (require-count who value)
    (if (and (integer? value) (exact? value)) value (assertion-violation who "not an exact integer" value)))

  (define-syntax define-checked-record
    (syntax-rules ()
      [(_ (name make predicate) (field getter setter require) ...)
       (begin
         (define-record-type (name make predicate)
           (nongenerative)
           (sealed #t)
           (fields (mutable field getter field) ...)
           (protocol (lambda (new) (lambda (field ...) (new (require 'make field) ...)))))
         (define (setter record value)
           (unless (predicate record) (assertion-violation 'setter "not an sstats record" record))
           (field record (require 'setter value)))
         ...)]))

  ;; A field's own name is bound to its unchecked setter.
  (define-checked-record (sstats make-sstats sstats?)
    (cpu sstats-cpu set-sstats-cpu! require-time)
    (real sstats-real set-sstats-real! require-time)
    (bytes sstats-bytes set-sstats-bytes! require-count)
    (gc-count sstats-gc-count set-sstats-gc-count! require-count)
    (gc-cpu sstats-gc-cpu set-sstats-gc-cpu! require-time)
    (gc-real sstats-gc-real set-sstats-gc-real! require-time)
    (gc-bytes sstats-gc-bytes set-sstats-gc-bytes! require-count))

  (define (statistics)
    (make-sstats (current-time 'time-thread) (current-time 'time-monotonic) ($bytes-ever-allocated) (collections)
                 (current-time 'time-collector-cpu) (current-time 'time-collector-real) (bytes-deallocated)))

  (define (sstats-difference later earlier)
    (define (gap subtract field) (subtract (field later) (field earlier)))
    (make-sstats (gap time-difference sstats-cpu) (gap time-difference sstats-real) (gap - sstats-bytes)
                 (gap - sstats-gc-count) (gap time-difference sstats-gc-cpu) (gap time-difference sstats-gc-real)
                 (gap - sstats-gc-bytes)))

  (define sstats-print
    (case-lambda
      [(totals) (sstats-print totals (current-output-port))]
      [(totals port)
       (let ([count (sstats-gc-count totals)])
         (define (print-time clock whole part)
           (fprintf port "    ~as elapsed ~a time~@[, including ~as collecting~]~%"
                    ($time->seconds-text whole) clock (and (not (zero? count)) ($time->seconds-text part))))
         (unless (and (textual-port? port) (output-port? port))
           (assertion-violation 'sstats-print "not a textual output port" port))
         (fprintf port "    ~a collection~p~%" (if (zero? count) "no" count) count)
         (print-time "cpu" (sstats-cpu totals) (sstats-gc-cpu totals))
         (print-time "real" (sstats-real totals) (sstats-gc-real totals))
         (fprintf port "    ~a bytes allocated~@[, including ~a bytes reclaimed~]~%"
                  (sstats-bytes totals) (and (not (zero? count)) (sstats-gc-bytes totals))))]))

  (define display-statistics
    (case-lambda
      [() (sstats-print (statistics))]
      [(port) (sstats-print (statistics) port)]))

  (define-syntax time
    (syntax-rules ()
      [(_ expression) (call-timed 'expression (lambda () expression))]))

  (define (call-timed expression thunk)
    ;; The first reading also loads the clocks, which is not the expression's doing.
    (statistics)
    (let*-values ([(before) (statistics)] [results (thunk)] [(after) (statistics)] [(port) (console-output-port)])
      (parameterize ([print-level 2] [print-length 2])
        (fprintf port "(time ~s)~%" expression))
      (sstats-print (sstats-difference after before) port)
      (flush-output-port port)
      (apply values results))))
