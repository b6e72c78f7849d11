From Quid Require Export Powers Counting.

(** * Terms: formulas that keep their powers, for the checkers to compute with *)

Inductive term :=
| TOne
| TAt (resource : string) (holder : agent)
| TTransfer (from to : term)
| TTensor (a b : term)
| TContract (asked promised : term)
| TBang (body : term)
| TForall (variables : list string) (body : term)
| TChoice (a b : term)
| TPower (a : term) (n : N).

Fixpoint meaning (t : term) : formula :=
  match t with
  | TOne => One
  | TAt r x => r @ x
  | TTransfer p q => meaning p ⊸ meaning q
  | TTensor a b => meaning a ⊗ meaning b
  | TContract a b => meaning a ⊸⊸ meaning b
  | TBang a => ! meaning a
  | TForall xs a => Forall xs (meaning a)
  | TChoice a b => meaning a & meaning b
  | TPower a n => power (meaning a) n
  end.

(** A test that builds no proof on its way, and stops at the first difference, is many times faster than [decide equality]. *)
Fixpoint equal_terms (s t : term) : bool :=
  match s, t with
  | TOne, TOne => true
  | TAt r (Agent a), TAt q (Agent b) | TAt r (Var a), TAt q (Var b) => if String.eqb a b then String.eqb r q else false
  | TTransfer a b, TTransfer c d | TTensor a b, TTensor c d | TContract a b, TContract c d | TChoice a b, TChoice c d =>
      if equal_terms a c then equal_terms b d else false
  | TBang a, TBang b => equal_terms a b
  | TForall xs a, TForall ys b => if list_eq_dec string_dec xs ys then equal_terms a b else false
  | TPower a m, TPower b n => if N.eqb m n then equal_terms a b else false
  | _, _ => false
  end.

Lemma equal_terms_sound s : forall t, equal_terms s t = true -> s = t.
Proof.
  induction s as [|? []| | | | | | |]; intros [|? []| | | | | | |]; try discriminate; cbn [equal_terms];
    try destruct (list_eq_dec _ _ _); rewrite <- ?andb_lazy_alt, ?andb_true_iff, ?String.eqb_eq, ?N.eqb_eq;
    intuition (subst; f_equal; auto; discriminate).
Qed.

Lemma equal_terms_complete s t : equal_terms s t = false -> s <> t.
Proof.
  intros E <-. enough (equal_terms s s = true) by congruence. clear E.
  induction s as [|? []| | | | | | |]; cbn; rewrite ?String.eqb_refl, ?N.eqb_refl, ?IHs1; auto. now destruct (list_eq_dec _ _ _).
Qed.

Definition same_term (a b : term) : {a = b} + {a <> b} :=
  match equal_terms a b as e return equal_terms a b = e -> _ with
  | true => fun E => left (equal_terms_sound a b E)
  | false => fun E => right (equal_terms_complete a b E)
  end eq_refl.

(** How many copies of a the term b is, or 0. *)
Definition run (a b : term) : N :=
  if same_term a b then 1 else match b with TPower c n => if same_term a c then n else 0 | _ => 0 end.

(** a ⊗ b, with a run at its end as a power, so that equal formulas are equal terms. *)
Definition tensor (a b : term) : term :=
  match run a b with 0%N => TTensor a b | n => TPower a (1 + n) end.

Lemma run_means a b : run a b <> 0%N -> meaning b = power (meaning a) (run a b).
Proof.
  unfold run. destruct (same_term a b); [now subst|]. destruct b; try easy.
  destruct (same_term a b); now subst.
Qed.

Lemma copies_more a n : n <> 0 -> copies a (S n) = a ⊗ copies a n.
Proof. now destruct n. Qed.

Lemma tensor_means a b : meaning (tensor a b) = meaning a ⊗ meaning b.
Proof.
  unfold tensor. pose proof (run_means a b) as H. destruct (run a b) as [|n]; [easy|].
  rewrite H by easy. cbn [meaning]. unfold power. rewrite <- copies_more by lia. f_equal. lia.
Qed.

Lemma copies_keep (P : formula -> Prop) a n : P One -> P a -> (forall b, P b -> P (a ⊗ b)) -> P (copies a n).
Proof. intros. induction n as [|[|n] IH]; simpl; auto. Qed.

Fixpoint is_allocation (t : term) : bool :=
  match t with
  | TOne | TAt _ (Agent _) => true
  | TTensor a b => is_allocation a && is_allocation b
  | TPower a _ => is_allocation a
  | _ => false
  end.

Lemma is_allocation_sound t : is_allocation t = true -> allocation (meaning t) = true.
Proof.
  induction t; simpl; try easy.
  - rewrite !andb_true_iff. tauto.
  - intro. apply (copies_keep (fun f => allocation f = true)); auto. intros b Hb. simpl. now rewrite IHt, Hb.
Qed.

Fixpoint instantiate (binding : list (string * agent)) (t : term) : term :=
  match t with
  | TAt r (Var x) => TAt r (lookup x binding)
  | TTransfer p q => TTransfer (instantiate binding p) (instantiate binding q)
  | TTensor a b => tensor (instantiate binding a) (instantiate binding b)
  | TContract a b => TContract (instantiate binding a) (instantiate binding b)
  | TChoice a b => TChoice (instantiate binding a) (instantiate binding b)
  | TForall xs a => TForall xs (instantiate (hide xs binding) a)
  | TPower a n => TPower (instantiate binding a) n
  | _ => t
  end.

Lemma instantiate_means t : forall binding, meaning (instantiate binding t) = substitute binding (meaning t).
Proof.
  induction t; intro binding; simpl; rewrite ?tensor_means; try congruence.
  - now destruct holder.
  - rewrite IHt. unfold power. induction (N.to_nat n) as [|[|m] IH]; simpl in *; congruence.
Qed.

Fixpoint permits (binding : list (string * agent)) (t : term) : bool :=
  match t with
  | TTransfer _ _ => allowed binding (meaning t)
  | TTensor a b | TContract a b | TChoice a b => permits binding a && permits binding b
  | TForall xs a => permits (hide xs binding) a
  | TPower a (Npos _) => permits binding a
  | _ => true
  end.

Lemma permits_means t : forall binding, permits binding t = allowed binding (meaning t).
Proof.
  induction t as [| | | | | | | |a IH [|n]]; intro binding; try easy; simpl; try congruence.
  unfold power. destruct (N.to_nat (N.pos n)) as [|m] eqn:E; [lia|]. clear E. rewrite IH.
  induction m as [|m IHm]; [easy|]. rewrite copies_more by easy. cbn [allowed]. now rewrite <- IHm, andb_diag.
Qed.

(** So that Rocq compares two powers by their counts, and does not write them out. *)
Strategy 1000 [power].
