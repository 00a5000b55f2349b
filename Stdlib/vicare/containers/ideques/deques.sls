#!r6rs
;;; A <deque> behind the <ideque> interface. See docs/libraries/containers.md.
(library (vicare containers ideques deques)
  (export <ideque-deque> make-ideque-deque ideque-deque?)
  (import (rnrs) (sickle internal arguments) (vicare containers deques) (vicare containers ideques))

  (define-record-type (<ideque-deque> make-ideque-deque ideque-deque?)
    (nongenerative vicare:ideque-deque)
    (parent <ideque>)
    (fields (immutable deque store))
    (protocol
      (lambda (make-ideque)
        (lambda (deque)
          ((make-ideque (lambda (self) (deque-empty? (store self)))
                        (lambda (self) (deque-front (occupied-store 'ideque-front self)))
                        (lambda (self) (deque-rear (occupied-store 'ideque-rear self)))
                        (lambda (self object) (deque-push-front! (store self) object))
                        (lambda (self object) (deque-push-rear! (store self) object))
                        (lambda (self) (deque-pop-front! (occupied-store 'ideque-pop-front! self)))
                        (lambda (self) (deque-pop-rear! (occupied-store 'ideque-pop-rear! self))))
           (check-argument 'make-ideque-deque deque? deque "a deque"))))))

  (define (occupied-store who self)
    (when (deque-empty? (store self))
      (assertion-violation who "the deque is empty" self))
    (store self)))
