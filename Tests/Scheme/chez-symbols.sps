#!r6rs
;;; Gensyms, uninterned symbols and property lists.
(import (chezscheme) (testing))

(check (map gensym? (list (gensym) (gensym "a") 'a (string->uninterned-symbol "a") 1)) '(#t #t #f #f #f))
(check (map uninterned-symbol? (list (gensym) 'a (string->uninterned-symbol "a"))) '(#f #f #t))
(check (eq? (gensym "a") (gensym "a")) #f)
(check (eq? (gensym "a") 'a) #f)
(check (eq? (string->uninterned-symbol "a") 'a) #f)
(check (symbol->string (gensym "lime")) "lime")
(check (let ([g (gensym "lime")]) (eq? g (gensym "other" (gensym->unique-string g)))) #t)
(check (gensym->unique-string (gensym "lime" "orchard-7")) "orchard-7")
(check-raises (gensym->unique-string 'lime) assertion-violation?)
(check-raises (gensym 'lime) assertion-violation?)

;; A pretty name is chosen when it is first needed.
(check (parameterize ([gensym-prefix "tmp"] [gensym-count 40])
         (let* ([early (gensym)] [late (gensym)] [first (symbol->string late)])
           (list first (symbol->string early) (symbol->string late) (gensym-count))))
       '("tmp40" "tmp41" "tmp40" 42))
(check-raises (gensym-count -1) assertion-violation?)

;; As literals and as identifiers, they stay apart from the symbols that they look like.
(define-syntax define-lookalikes
  (lambda (form)
    (syntax-case form ()
      [(keyword probe)
       (with-syntax ([g (datum->syntax #'keyword (gensym "twin"))]
                     [u (datum->syntax #'keyword (string->uninterned-symbol "twin"))])
         #'(begin (define g 1) (define u 2) (define (probe) (list g u 'g 'g 'u 'u))))])))
(define twin 0)
(define-lookalikes probe)
(check (apply (lambda (a b g g2 u u2) (list twin a b (gensym? g) (eq? g g2) (uninterned-symbol? u) (eq? u u2))) (probe))
       '(0 1 2 #t #t #t #t))
(check (string-length (symbol->string '\x0;1)) 2)

(let ([key (gensym)])
  (putprop key 'size 1)
  (putprop key 'shade 'dark)
  (putprop key 'size 2)
  (check (list (getprop key 'size) (getprop key 'age) (getprop key 'age 0)) '(2 #f 0))
  (check (property-list key) '(shade dark size 2))
  (remprop key 'shade)
  (remprop key 'absent)
  (check (property-list key) '(size 2)))
(check-raises (getprop "text" 'size) assertion-violation?)

(putprop (gensym "kept" "kept-for-its-property") 'size 3)
(collect)
(check (getprop (gensym "kept" "kept-for-its-property") 'size) 3)
(check (and (memq 'quince (oblist)) #t) #t)
(check (memq (gensym) (oblist)) #f)

(finish)
