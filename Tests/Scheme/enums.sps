#!r6rs
(import (rnrs) (rnrs eval) (testing))

(define-enumeration suit (clubs name hearts list) suits)

(check (let ([hearts 1]) (list (suit hearts) (suit name))) '(hearts name))
(check (map enum-set->list (list (suits) (suits list clubs list) (enum-set-universe (suits))))
       '(() (clubs list) (clubs name hearts list)))
(check (map (enum-set-indexer (suits)) '(hearts spades)) '(2 #f))
(check (enum-set->list ((enum-set-constructor (suits)) '(list name))) '(name list))
(check (enum-set->list (make-enumeration '(b a b))) '(b a))
(check (map (lambda (symbol) (enum-set-member? symbol (suits name))) '(name list spades)) '(#t #f #f))

(check (map (lambda (combine) (enum-set->list (combine (suits clubs name) (suits name list))))
            (list enum-set-union enum-set-intersection enum-set-difference))
       '((clubs name list) (name) (clubs)))
(check (enum-set->list (enum-set-complement (suits name))) '(clubs hearts list))
(check (enum-set->list (enum-set-projection (suits clubs hearts) (make-enumeration '(hearts x clubs)))) '(hearts clubs))

(define small (make-enumeration '(hearts)))
(check (list (enum-set-subset? small (suits hearts)) (enum-set-subset? (suits hearts) small)) '(#t #f))
(check (list (enum-set=? (suits name list) (suits list name)) (enum-set=? small (suits hearts))) '(#t #f))

(check-raises (make-enumeration '(a 1)) assertion-violation?)
(check-raises ((enum-set-constructor small) '(clubs)) assertion-violation?)
(check-raises (enum-set-union small (suits)) assertion-violation?)
(check-raises (enum-set-indexer '(a)) assertion-violation?)
(for-each (lambda (use)
            (check-raises (eval `(let () (define-enumeration e (a) es) ,use) (environment '(rnrs))) syntax-violation?))
          '((e b) (e) (es a b) (es 1)))

(finish)
