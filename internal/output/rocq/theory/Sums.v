From Quid Require Export Logic.

(** * Weighted sums over lists *)

From Coq Require Export ZArith Lia.

Section Sums.
  Local Open Scope Z_scope.

  Fixpoint sum {A} (w : A -> Z) (l : list A) : Z := match l with [] => 0 | a :: rest => w a + sum w rest end.

  (** A list of things with coefficients is a linear form, and [dot] is its value. *)
  Fixpoint dot {A} (w : A -> Z) (l : list (A * Z)) : Z := match l with [] => 0 | (a, n) :: rest => n * w a + dot w rest end.
  Definition scaled {A} (k : Z) : list (A * Z) -> list (A * Z) := map (fun '(a, n) => (a, k * n)).
  Definition expand {A B} (f : A -> list (B * Z)) : list (A * Z) -> list (B * Z) := flat_map (fun '(a, n) => scaled n (f a)).

  Context {A B : Type}.
  Implicit Types v w : A -> Z.

  Lemma sum_app w l m : sum w (l ++ m) = sum w l + sum w m.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_map w (f : B -> A) l : sum w (map f l) = sum (fun b => w (f b)) l.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_minus v w l : sum (fun a => v a - w a) l = sum v l - sum w l.
  Proof. induction l; cbn; lia. Qed.

  Lemma sum_ext v w l : (forall a, v a = w a) -> sum v l = sum w l.
  Proof. intro. induction l; cbn; congruence. Qed.

  Lemma sum_zero (l : list A) : sum (fun _ => 0) l = 0.
  Proof. now induction l. Qed.

  Lemma sum_reordered w l m : Permutation l m -> sum w l = sum w m.
  Proof. induction 1; cbn; lia. Qed.

  Lemma sum_positive w l : (forall a, 0 <= w a) -> 0 <= sum w l /\ forall a, In a l -> w a <= sum w l.
  Proof.
    intro P. induction l as [|b l [? IH]]; [easy|]. specialize (P b). cbn. split; [lia|]. intros a [<-|I%IH]; lia.
  Qed.

  Lemma dot_app w l m : dot w (l ++ m) = dot w l + dot w m.
  Proof. induction l as [|[]]; cbn; lia. Qed.

  Lemma dot_scaled w k l : dot w (scaled k l) = k * dot w l.
  Proof. unfold scaled. induction l as [|[]]; cbn; lia. Qed.

  Lemma dot_flat_map w (f : B -> list (A * Z)) l : dot w (flat_map f l) = sum (fun b => dot w (f b)) l.
  Proof. induction l; cbn; rewrite ?dot_app; lia. Qed.

  Lemma dot_expand w (f : B -> list (A * Z)) l : dot w (expand f l) = dot (fun b => dot w (f b)) l.
  Proof. unfold expand. induction l as [|[]]; cbn; rewrite ?dot_app, ?dot_scaled; lia. Qed.

  Lemma dot_ext v w l : (forall a, In a (map fst l) -> v a = w a) -> dot v l = dot w l.
  Proof. induction l as [|[a n] l IH]; cbn; intro E; [easy|]. rewrite IH, E; auto. Qed.

  Lemma dot_linear k v w l : dot (fun a => k * v a + w a) l = k * dot v l + dot w l.
  Proof. induction l as [|[]]; cbn; lia. Qed.

  Lemma dot_zero (l : list (A * Z)) : dot (fun _ => 0) l = 0.
  Proof. induction l as [|[]]; cbn; lia. Qed.

  Lemma sum_repeat w a n : sum w (repeat a n) = Z.of_nat n * w a.
  Proof. induction n; cbn [repeat sum]; lia. Qed.

  Lemma scaled_same k (l : list (A * Z)) : map fst (scaled k l) = map fst l.
  Proof. unfold scaled. induction l as [|[]]; cbn; congruence. Qed.
End Sums.
