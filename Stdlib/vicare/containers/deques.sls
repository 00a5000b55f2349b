#!r6rs
;;; Double-ended queues, in a ring that doubles when full and halves when nearly empty.
;;; See docs/libraries/containers.md.
(library (vicare containers deques)
  (export <deque> make-deque deque deque? deque-empty? deque-not-empty? deque-size deque-front deque-rear
          deque-push-front! deque-push-rear! deque-pop-front! deque-pop-rear! deque-purge!
          deque->list list->deque deque->vector vector->deque)
  (import (rnrs) (sickle internal arguments) (only (sickle internal core) vector-copy!))

  (define least-capacity 8)
  (define greatest-hint 65536)

  ;; The length of a ring is a power of two, so that a mask wraps an index.
  (define (make-ring room)
    (make-vector (fxarithmetic-shift-left 1 (fxlength (fx- (fxmax room least-capacity) 1))) #f))

  (define (natural? object)
    (and (exact-integer? object) (>= object 0)))

  ;; The items are the SIZE slots of RING from START on.
  (define-record-type (<deque> make-deque deque?)
    (nongenerative vicare:deque)
    (fields (mutable ring ring ring-set!) (mutable start start start-set!) (mutable size size size-set!))
    (protocol
      (lambda (new)
        (case-lambda
          [() (new (make-ring 0) 0 0)]
          [(hint) (new (make-ring (min (check-argument 'make-deque natural? hint "a length") greatest-hint)) 0 0)]))))

  (define (check-deque who deque)
    (check-argument who deque? deque "a deque"))

  (define (check-occupied who deque)
    (when (fxzero? (size (check-deque who deque)))
      (assertion-violation who "the deque is empty" deque)))

  (define (capacity deque) (vector-length (ring deque)))
  (define (slot deque position) (fxand (fx+ (start deque) position) (fx- (capacity deque) 1)))
  (define (item deque position) (vector-ref (ring deque) (slot deque position)))

  (define (copy-items deque target)
    (let ([before-wrap (fxmin (size deque) (fx- (capacity deque) (start deque)))])
      (vector-copy! target 0 (ring deque) (start deque) (fx+ (start deque) before-wrap))
      (vector-copy! target before-wrap (ring deque) 0 (fx- (size deque) before-wrap))
      target))

  (define (resize! deque)
    (ring-set! deque (copy-items deque (make-ring (fx* 2 (size deque)))))
    (start-set! deque 0))

  (define (make-room! who deque)
    (when (fx=? (size (check-deque who deque)) (capacity deque))
      (resize! deque)))

  ;; Empties the slot, so that the ring does not keep the item alive. NEW-FRONT is the position that becomes 0.
  (define (take! deque position new-front)
    (let ([taken (item deque position)])
      (vector-set! (ring deque) (slot deque position) #f)
      (start-set! deque (slot deque new-front))
      (size-set! deque (fx- (size deque) 1))
      (when (fx<? least-capacity (fx* 8 (size deque)) (capacity deque))
        (resize! deque))
      taken))

  (define (deque-size deque) (size (check-deque 'deque-size deque)))
  (define (deque-empty? deque) (fxzero? (size (check-deque 'deque-empty? deque))))
  (define (deque-not-empty? deque) (fxpositive? (size (check-deque 'deque-not-empty? deque))))

  (define (deque-front deque)
    (check-occupied 'deque-front deque)
    (item deque 0))

  (define (deque-rear deque)
    (check-occupied 'deque-rear deque)
    (item deque (fx- (size deque) 1)))

  (define (deque-push-front! deque object)
    (make-room! 'deque-push-front! deque)
    (start-set! deque (slot deque -1))
    (vector-set! (ring deque) (start deque) object)
    (size-set! deque (fx+ (size deque) 1)))

  (define (deque-push-rear! deque object)
    (make-room! 'deque-push-rear! deque)
    (vector-set! (ring deque) (slot deque (size deque)) object)
    (size-set! deque (fx+ (size deque) 1)))

  (define (deque-pop-front! deque)
    (check-occupied 'deque-pop-front! deque)
    (take! deque 0 1))

  (define (deque-pop-rear! deque)
    (check-occupied 'deque-pop-rear! deque)
    (take! deque (fx- (size deque) 1) 0))

  (define (deque-purge! deque)
    (size-set! (check-deque 'deque-purge! deque) 0)
    (resize! deque))

  (define (items->vector who deque)
    (copy-items deque (make-vector (size (check-deque who deque)))))

  (define (deque->vector deque) (items->vector 'deque->vector deque))
  (define (deque->list deque) (vector->list (items->vector 'deque->list deque)))

  (define (vector->deque items)
    (let ([count (vector-length (check-argument 'vector->deque vector? items "a vector"))] [result (make-deque)])
      (ring-set! result (make-ring count))
      (vector-copy! (ring result) 0 items)
      (size-set! result count)
      result))

  (define (list->deque items)
    (vector->deque (list->vector (check-argument 'list->deque list? items "a list"))))

  (define (deque . items)
    (list->deque items)))
