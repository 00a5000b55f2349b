#!r6rs
(import (chezscheme) (testing))

(define (span seconds) (make-time 'time-duration 0 seconds))
(define (printed totals) (with-output-to-string (lambda () (sstats-print totals))))
(define (lines text) (length (filter (lambda (c) (char=? c #\newline)) (string->list text))))
(define early (make-sstats (span 1) (span 2) 300 4 (span 0) (span 1) 70))

(check (printed (sstats-difference early early))
       (string-append "    no collections\n    0.000000000s elapsed cpu time\n"
                      "    0.000000000s elapsed real time\n    0 bytes allocated\n"))
(let ([late (make-sstats (span 0) (span 0) 0 0 (span 0) (span 0) 0)])
  (for-each (lambda (set! value) (set! late value))
            (list set-sstats-cpu! set-sstats-real! set-sstats-bytes! set-sstats-gc-count! set-sstats-gc-cpu!
                  set-sstats-gc-real! set-sstats-gc-bytes!)
            (list (span 10) (span 20) 1000 5 (span 3) (span 5) 100))
  (check (printed (sstats-difference late early))
         (string-append "    1 collection\n    9.000000000s elapsed cpu time, including 3.000000000s collecting\n"
                        "    18.000000000s elapsed real time, including 4.000000000s collecting\n"
                        "    700 bytes allocated, including 30 bytes reclaimed\n")))
(check (map (lambda (field) (time-second (field early))) (list sstats-cpu sstats-real sstats-gc-cpu sstats-gc-real))
       '(1 2 0 1))
(check (map (lambda (field) (field early)) (list sstats-bytes sstats-gc-count sstats-gc-bytes)) '(300 4 70))
(check (map sstats? (list (statistics) (span 0))) '(#t #f))
(check-raises (make-sstats 0 0 0 0 0 0 0) assertion-violation?)
(check-raises (set-sstats-bytes! early 1.5) assertion-violation?)
(check-raises (set-sstats-bytes! 'early 1) assertion-violation?)

(define kept #f)
(define (allocate!) (set! kept (make-bytevector 100000)))
(define (ever-allocated) (- (+ (bytes-deallocated) (bytes-allocated)) (initial-bytes-allocated)))

(check (let* ([before (sstats-bytes (statistics))] [ignored (allocate!)])
         (>= (- (sstats-bytes (statistics)) before) 100000))
       #t)
(check (begin (reset-maximum-memory-bytes!)
              (for-all positive? (list (ever-allocated) (current-memory-bytes) (maximum-memory-bytes))))
       #t)
(check (exists negative? (list (collections) (bytes-allocated 0) (bytes-allocated 2) (bytes-allocated 'static))) #f)
(check-raises (bytes-allocated -1) assertion-violation?)
(check (lines (with-output-to-string display-statistics)) 4)
(let ([port (open-output-string)])
  (check-values (parameterize ([console-output-port port]) (time (values 1 2))) 1 2)
  (let ([report (get-output-string port)])
    (check (list (lines report) (get-line (open-input-string report))) '(5 "(time (values 1 ...))"))))

(define center (make-cost-center))

(check (map cost-center? (list center early)) '(#t #f))
(check-raises (with-cost-center early list) assertion-violation?)

;; A nested call is not counted twice, nor is what comes after an escape.
(check (begin (call/cc (lambda (k) (with-cost-center center (lambda () (with-cost-center center allocate!) (k 0)))))
              (allocate!)
              (<= 100000 (cost-center-allocation-count center) 199999))
       #t)
(check (time=? (cost-center-time center) (span 0)) #t)
(check (with-cost-center #t center (lambda () (let ([start (cpu-time)]) (do () ((> (cpu-time) start) 'spent))))) 'spent)
(check (time>? (cost-center-time center) (span 0)) #t)

(define (instructions counted? turns)
  (let ([loop (parameterize ([generate-instruction-counts counted?] [generate-allocation-counts counted?])
                (eval '(lambda (n) (let loop ([n n]) (if (> n 0) (loop (- n 1))))) (environment '(rnrs))))])
    (reset-cost-center! center)
    (with-cost-center center (lambda () (loop turns)))
    (cost-center-instruction-count center)))

(check (instructions #f 10) 0)
(check (- (instructions #t 20) (instructions #t 10)) 40)

(finish)
