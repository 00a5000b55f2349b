#!r6rs
;;; How the threads of SRFI 18 wait for one another. One lock guards the state of all its threads, mutexes and
;;; condition variables, since that state is linked: a thread that ends abandons its mutexes, and a wait releases one.
(library (sickle internal threads scheduling)
  (export new-thread thread? name-of-thread specific-of-thread set-specific-of-thread! thread-thunk thread-thunk-set!
          thread-native thread-native-set! thread-outcome thread-outcome-set! thread-joiners thread-cleanups
          current-thread running-thread atomically make-queue wait-if wake-first! wake-all!
          timeout->deadline time->seconds seconds->time)
  (import (rnrs) (sickle internal arguments)
          (only (sickle internal chez control parameters) make-thread-parameter)
          (only (sickle internal core) make-mutex make-condition condition-wait condition-signal
                make-time time? time-type time-second time-nanosecond current-time add-duration get-initial-thread
                $current-thread $mutex-acquire-surely mutex-release))

  ;; A queue is a ring of tickets, one for each waiting thread, and its head is a ticket for none.
  (define-record-type ticket
    (fields thread request (mutable previous) (mutable next))
    (sealed #t))

  (define (make-queue)
    (let ([head (make-ticket #f #f #f #f)])
      (link! head head)
      head))

  (define (link! before after)
    (ticket-next-set! before after)
    (ticket-previous-set! after before))

  ;; OUTCOME is #f until the thread ends, and then a thunk that gives what thread-join! does.
  ;; CLEANUPS maps each mutex that the thread owns to the thunk that abandons it.
  (define-record-type (thread new-thread thread?)
    (fields (immutable name name-of-thread) (mutable specific specific-of-thread set-specific-of-thread!)
            (mutable thunk) (mutable native) (mutable outcome) joiners cleanups alarm (mutable ticket))
    (protocol
      (lambda (new)
        (lambda (name thunk native)
          (new name #f thunk native #f (make-queue) (make-eq-hashtable) (make-condition) #f))))
    (sealed #t)
    (opaque #t))

  (define lock (make-mutex))
  (define primordial-thread (new-thread 'primordial #f (get-initial-thread)))
  (define running-thread (make-thread-parameter #f))

  ;; A thread from fork-thread inherits its parent's value, and is given its own when it first asks.
  (define (current-thread)
    (let ([known (running-thread)] [native ($current-thread)])
      (cond [(eq? native (get-initial-thread)) primordial-thread]
            [(and known (eq? (thread-native known) native)) known]
            [else (running-thread (new-thread #f #f native)) (running-thread)])))

  ;; The body runs as a winder, which a thread that is told to stop is allowed to finish.
  (define-syntax atomically
    (syntax-rules ()
      [(_ body ...) (call-atomically (lambda () body ...))]))

  (define (call-atomically thunk)
    (let ([result #f])
      (call-locked (lambda () (dynamic-wind (lambda () (set! result (thunk))) values values)))
      result))

  (define (call-locked thunk)
    (dynamic-wind (lambda () ($mutex-acquire-surely lock)) thunk (lambda () (mutex-release lock))))

  (define (wake! thread)
    (let ([ticket (thread-ticket thread)])
      (when ticket
        (link! (ticket-previous ticket) (ticket-next ticket))
        (thread-ticket-set! thread #f)
        (condition-signal (thread-alarm thread)))))

  ;; Returns the REQUEST that the woken thread waited with, or #f if none was waiting.
  (define (wake-first! queue)
    (let ([ticket (ticket-next queue)])
      (and (ticket-thread ticket)
           (begin (wake! (ticket-thread ticket)) (ticket-request ticket)))))

  (define (wake-all! queue)
    (when (wake-first! queue) (wake-all! queue)))

  ;; Does what (DECIDE enqueue!) does, atomically. If that calls (enqueue! queue request), where REQUEST is true, the
  ;; thread then waits to be woken. The result is #f if the deadline came first.
  (define (wait-if decide deadline)
    (define self (current-thread))
    (define (enqueue! queue request)
      (let ([ticket (make-ticket self request #f #f)])
        (link! (ticket-previous queue) ticket)
        (link! ticket queue)
        (thread-ticket-set! self ticket)))
    (define (wait)
      (when (thread-ticket self) (condition-wait (thread-alarm self) lock deadline))
      (not (thread-ticket self)))
    (call-locked (lambda () (dynamic-wind (lambda () (decide enqueue!)) wait (lambda () (wake! self))))))

  (define nanoseconds/second 1000000000)

  (define (time->seconds time)
    (check-argument 'time->seconds time? time "a time")
    (inexact (+ (time-second time) (/ (time-nanosecond time) nanoseconds/second))))

  (define (from-seconds type seconds)
    (let-values ([(whole part) (div-and-mod (round (* (exact seconds) nanoseconds/second)) nanoseconds/second)])
      (make-time type part whole)))

  (define farthest-second (expt 2 60))

  (define (seconds->time seconds)
    (unless (and (real? seconds) (<= (abs seconds) farthest-second))
      (assertion-violation 'seconds->time "not a real number in the range of times" seconds))
    (from-seconds 'time-utc seconds))

  ;; A UTC time, or #f for never.
  (define (timeout->deadline who timeout)
    (cond [(not timeout) #f]
          [(and (time? timeout) (eq? (time-type timeout) 'time-utc)) timeout]
          [(and (time? timeout) (eq? (time-type timeout) 'time-duration)) (add-duration (current-time) timeout)]
          [(and (real? timeout) (not (nan? timeout)))
           (and (< timeout farthest-second)
                (add-duration (current-time) (from-seconds 'time-duration (max timeout 0))))]
          [else (assertion-violation who "not a time, a number of seconds or #f" timeout)])))
