#!r6rs
(import (chezscheme) (testing))

(define (in-thread thunk)
  (let ([result #f])
    (thread-join (fork-thread (lambda () (set! result (thunk)))))
    result))

(check (map thread? (list (fork-thread list) (get-initial-thread) list)) '(#t #t #f))
(check (list (get-thread-id) (positive? (in-thread get-thread-id))) '(0 #t))
(check (in-thread (lambda () (let down ([n 100000]) (if (= n 0) 0 (+ 1 (down (- n 1))))))) 100000)
(check (call/cc (lambda (k) (in-thread (lambda () (guard (c [#t (assertion-violation? c)]) (k 'crossed)))))) #t)
(check (with-continuation-mark 'a 1 (in-thread (lambda () (continuation-marks->list (current-continuation-marks) 'a))))
       '())
(check-raises (thread-join (get-initial-thread)) assertion-violation?)
(check-raises (thread-preserve-ownership! 5) assertion-violation?)

(define lock (make-mutex 'lock))
(define changed (make-condition 'changed))

(check (list (mutex-name lock) (condition-name changed) (mutex-name (make-mutex))) '(lock changed #f))
(check (list (mutex? lock) (mutex? changed) (thread-condition? changed) (thread-condition? lock)) '(#t #f #t #f))
(check (format "~s ~s" lock (make-condition)) "#<mutex lock> #<condition>")
(check-raises (make-mutex "lock") assertion-violation?)
(check-raises (mutex-release lock) assertion-violation?)
(check-raises (condition-wait changed lock) assertion-violation?)
(check-raises (with-mutex lock (condition-wait changed lock 5)) assertion-violation?)

(define (free?) (in-thread (lambda () (and (mutex-acquire lock #f) (begin (mutex-release lock) #t)))))

(check (with-mutex lock (with-mutex lock 0) (free?)) #f)
(check (begin (call/cc (lambda (k) (with-mutex lock (k 0)))) (free?)) #t)
(check (with-mutex lock (condition-wait changed lock (make-time 'time-duration 2000000 0))) #f)
(check (with-mutex lock (list (condition-wait changed lock (current-time)) (free?))) '(#f #f))

;; Producers and a consumer hand numbers over through a slot of one.
(let ([slot #f] [emptied (make-condition)])
  (define (produce)
    (do ([n 1 (+ n 1)]) ((> n 200))
      (with-mutex lock
        (do () ((not slot)) (condition-wait emptied lock))
        (set! slot n)
        (condition-signal changed))))
  (define (consume)
    (with-mutex lock
      (do () (slot) (condition-wait changed lock))
      (let ([n slot])
        (set! slot #f)
        (condition-broadcast emptied)
        n)))
  (let ([producers (map fork-thread (list produce produce produce))])
    (check (do ([i 0 (+ i 1)] [sum 0 (+ sum (consume))]) ((= i 600) sum)) 60300)
    (for-each thread-join producers)))

(let ([flag (vector #f)])
  (fork-thread (lambda () (memory-order-release) (vector-set! flag 0 #t)))
  (check (let wait () (memory-order-acquire) (or (vector-ref flag 0) (wait))) #t))

(let ([own (make-thread-parameter 1 -)] [shared (make-parameter 1)] [port (current-output-port)])
  (check (in-thread (lambda () (own 2) (shared 2) (list (own) (in-thread own)))) '(-2 -2))
  (check (list (own) (shared)) '(-1 2))
  (check (parameterize ([own 3]) (list (in-thread (lambda () (let ([seen (own)]) (own 4) seen))) (own))) '(-3 -3))
  (check (begin (in-thread (lambda () (current-output-port (current-error-port)))) (eq? (current-output-port) port)) #t)
  (check (let* ([seen #f]
                [thread (with-mutex lock
                          (let ([thread (fork-thread (lambda () (with-mutex lock (set! seen (own)))))])
                            (own 5)
                            thread))])
           (thread-join thread)
           (list seen (in-thread own)))
         '(-1 -5)))

(let ([before (list (pretty-line-length) (reset-handler) (print-radix))])
  (in-thread (lambda () (pretty-line-length 9) (reset-handler list) (print-radix 3)))
  (check (list (pretty-line-length) (reset-handler) (print-radix)) before))

(let ([last (- (virtual-register-count) 1)])
  (set-virtual-register! last 'mine)
  (check (in-thread (lambda () (let ([seen (virtual-register last)]) (set-virtual-register! last 'theirs) seen))) 'mine)
  (check (virtual-register last) 'mine)
  (set-virtual-register! last 0)
  (check-raises (virtual-register (+ last 1)) assertion-violation?))

(finish)
